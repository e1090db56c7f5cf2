import { type Clock, realClock } from "../../core/clock.ts";
import type { KeyEvent, StopListening } from "../../core/keys.ts";
import { loadInputBackend } from "../backends/builtin/gpio_inputs.ts";
import type { InputBackend, InputLines, OpenDrainLines } from "../backends/gpio_types.ts";
import { GPIO } from "../backends/remedies.ts";
import { diagnose } from "../backends/system_error.ts";
import { closeAll } from "../links/chip_lines.ts";
import { type GpioPin, groupByChip, pinNames } from "../links/gpio_pins.ts";
import { MatrixScanner } from "./matrix_scanner.ts";
import type { SwitchSettings } from "./options.ts";

/** A row rises through a pull-up of about 50 kΩ. With 200 pF of cable, this is five times RC. */
const RISE_MS = 0.05;

/** A checked description of a matrix keypad. */
export interface Matrix {
  readonly settings: SwitchSettings;
  readonly rows: readonly GpioPin[];
  readonly cols: readonly GpioPin[];
  readonly keys: readonly (readonly (string | null)[])[];
}

/** The lines of one chip, and where they stand among the rows or the columns. */
interface OnChip<Lines> {
  readonly lines: Lines;
  readonly indexes: readonly number[];
}

/** Takes the lines and reports keys. */
export async function listen(
  matrix: Matrix,
  emit: (event: KeyEvent) => void,
  fail: (error: unknown) => void,
): Promise<StopListening> {
  return await listenOn(
    await loadInputBackend(matrix.settings.backend),
    realClock,
    matrix,
    emit,
    fail,
  );
}

/** The same on a given back end and clock. A failure releases all that was taken. */
export async function listenOn(
  backend: InputBackend,
  clock: Clock,
  { settings, rows, cols, keys }: Matrix,
  emit: (event: KeyEvent) => void,
  fail: (error: unknown) => void,
): Promise<StopListening> {
  const explain = (error: unknown): Error => diagnose(error, pinNames([...rows, ...cols]), GPIO);
  const onError = (error: unknown): void => fail(explain(error));
  const inputs: OnChip<InputLines>[] = [];
  const drains: OnChip<OpenDrainLines>[] = [];
  let scanner: MatrixScanner | undefined;
  const stop = (): Promise<void> => {
    scanner?.stop();
    return closeAll([...inputs.splice(0), ...drains.splice(0)].map(({ lines }) => lines));
  };

  try {
    const listener = { onEdge: () => scanner?.wake(), onError };
    for (const { chip, lines, indexes } of groupByChip(rows, settings.chip)) {
      inputs.push({ lines: await backend.open(chip, lines, settings.pull, listener), indexes });
    }
    // The columns get pull-ups too. A Raspberry Pi starts most pins with a pull-down, which would
    // drag the row of a pressed key halfway down while its column floats.
    for (const { chip, lines, indexes } of groupByChip(cols, settings.chip)) {
      drains.push({ lines: await backend.openDrains(chip, lines, settings.pull), indexes });
    }
    const read = (): boolean[][] => readKeys(inputs, drains, rows.length, cols.length);
    scanner = new MatrixScanner(keys, { read, timing: settings, clock, emit, onError });
  } catch (error) {
    await stop().catch(() => {});
    throw explain(error);
  }
  return stop;
}

/** Grounds each column in turn, and sees which rows follow. It leaves all the columns grounded. */
function readKeys(
  inputs: readonly OnChip<InputLines>[],
  drains: readonly OnChip<OpenDrainLines>[],
  rowCount: number,
  colCount: number,
): boolean[][] {
  const ground = (isGrounded: (col: number) => boolean): void => {
    for (const { lines, indexes } of drains) lines.ground(indexes.map(isGrounded));
  };
  const joined = Array.from({ length: rowCount }, (): boolean[] => []);
  for (let col = 0; col < colCount; col++) {
    ground((other) => other === col);
    for (const until = realClock.now() + RISE_MS; realClock.now() < until;);
    for (const { lines, indexes } of inputs) {
      lines.read().forEach((isHigh, at) => joined[indexes[at]][col] = !isHigh);
    }
  }
  ground(() => true);
  return joined;
}
