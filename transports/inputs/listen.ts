import { type Clock, realClock } from "../../core/clock.ts";
import type { KeyEvent, StopListening } from "../../core/keys.ts";
import { loadInputBackend } from "../backends/builtin/gpio_inputs.ts";
import type { InputBackend, InputLines } from "../backends/gpio_types.ts";
import { GPIO } from "../backends/remedies.ts";
import { diagnose } from "../backends/system_error.ts";
import { closeAll } from "../links/chip_lines.ts";
import { type GpioPin, groupByChip, pinNames } from "../links/gpio_pins.ts";
import { Button } from "./button.ts";
import type { SwitchSettings } from "./options.ts";
import { Pace, Quadrature } from "./quadrature.ts";

/** A checked description of what is wired. */
export interface Controls {
  readonly settings: SwitchSettings;
  readonly buttons: readonly { readonly key: string; readonly pin: GpioPin }[];
  readonly encoder?: {
    /** A and B. */
    readonly pins: readonly GpioPin[];
    readonly clockwise: string;
    readonly counterclockwise: string;
    readonly halfStep: boolean;
  };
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
  const stop = (): Promise<void> => {
    decoders.length = 0;
    for (const button of timed) button.stop();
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
  for (const [index, { key }] of buttons.entries()) {
    const parts = { timing: settings, clock, catchUp };
    const button = new Button(closed[index], { ...parts, emit: (type) => emit({ key, type }) });
    timed.push(button);
    decoders.push((isClosed, atMs) => button.change(isClosed, atMs));
  }
  if (encoder) {
    const knob = new Quadrature(closed.slice(buttons.length), encoder.halfStep);
    const pace = new Pace();
    const decoderOf = (contact: number): Decoder => (isClosed, atMs) => {
      const step = knob.change(contact, isClosed);
      if (step === 0) return;
      const key = step > 0 ? encoder.clockwise : encoder.counterclockwise;
      emit(pace.isFast(step, atMs) ? { key, type: "press", fast: true } : { key, type: "press" });
    };
    decoders.push(decoderOf(0), decoderOf(1));
  }
  return stop;
}
