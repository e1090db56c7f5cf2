import { type Clock, realClock } from "../../core/clock.ts";
import type { KeyEvent, StopListening } from "../../core/keys.ts";
import { loadInputBackend } from "../backends/builtin/gpio_inputs.ts";
import type { InputBackend, InputLines } from "../backends/gpio_types.ts";
import { GPIO } from "../backends/remedies.ts";
import { diagnose } from "../backends/system_error.ts";
import { closeAll } from "../links/chip_lines.ts";
import { type GpioPin, groupByChip, pinNames } from "../links/gpio_pins.ts";
import { Button } from "./button.ts";
import { type Encoder, Knob } from "./knob.ts";
import type { SwitchSettings } from "./options.ts";

/** A checked description of what is wired. */
export interface Controls {
  readonly settings: SwitchSettings;
  readonly buttons: readonly { readonly key: string; readonly pin: GpioPin }[];
  readonly encoder?: Encoder;
}

/** Told of each change of one contact. */
type Decoder = (isClosed: boolean, atMs: number) => void;

/** Takes the lines and reports keys. Contacts bounce in real time, whatever a display runs on. */
export async function listen(
  controls: Controls,
  emit: (event: KeyEvent) => void,
  fail: (error: unknown) => void,
): Promise<StopListening> {
  const backend = await loadInputBackend(controls.settings.backend);
  return await listenOn(backend, realClock, controls, emit, fail);
}

/** The same on a given back end and clock. A failure releases all that was taken. */
export async function listenOn(
  backend: InputBackend,
  clock: Clock,
  { settings, buttons, encoder }: Controls,
  emit: (event: KeyEvent) => void,
  fail: (error: unknown) => void,
): Promise<StopListening> {
  const pins = [...buttons.map(({ pin }) => pin), ...encoder?.pins ?? []];
  const explain = (error: unknown): Error => diagnose(error, pinNames(pins), GPIO);
  const opened: InputLines[] = [];
  const closed: boolean[] = [];
  const decoders: Decoder[] = [];
  const timed: Button[] = [];
  let knob: Knob | undefined;
  const stop = (): Promise<void> => {
    decoders.length = 0;
    for (const button of timed) button.stop();
    knob?.stop();
    return closeAll(opened.splice(0));
  };

  try {
    for (const { chip, lines, indexes } of groupByChip(pins, settings.chip)) {
      const open = await backend.open(chip, lines, settings.pull, {
        onEdge({ index, isHigh, atMs }) {
          // Another chip's edges come in a queue of their own, which may not have been read yet.
          Button.settle(timed.filter((_, pin) => indexes.includes(pin)), atMs);
          // While another chip is still being opened, only the state is kept.
          const isClosed = closed[indexes[index]] = isHigh !== settings.activeLow;
          decoders[indexes[index]]?.(isClosed, atMs);
        },
        onError: (error) => fail(explain(error)),
      });
      opened.push(open);
      open.startLevels.forEach((isHigh, at) =>
        closed[indexes[at]] ??= isHigh !== settings.activeLow
      );
    }
  } catch (error) {
    await stop().catch(() => {});
    throw explain(error);
  }

  const catchUp = (): void => opened.forEach((lines) => lines.catchUp());
  const parts = { timing: settings, clock, catchUp };
  for (const [index, { key }] of buttons.entries()) {
    const button = new Button(closed[index], { ...parts, emit: (type) => emit({ key, type }) });
    timed.push(button);
    decoders.push((isClosed, atMs) => button.change(isClosed, atMs));
  }
  if (encoder) {
    knob = new Knob(encoder, closed.slice(buttons.length), { ...parts, emit });
    for (const contact of [0, 1]) {
      decoders.push((isClosed, atMs) => knob!.change(contact, isClosed, atMs));
    }
  }
  return stop;
}
