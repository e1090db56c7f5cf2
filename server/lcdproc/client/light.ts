/** What a client or a screen asks of the backlight. */
export interface Light {
  /** Undefined leaves the choice to others. */
  readonly isOn?: boolean;
  /** Inverts the light for a moment, again and again. */
  readonly effect?: "blink" | "flash";
}

/** The light after a client's word for it. Undefined if that is no such word. */
export function changeLight(light: Light, word: string): Light | undefined {
  if (word === "on" || word === "off") return { isOn: word === "on" };
  if (word === "blink" || word === "flash") return { ...light, effect: word };
  if (word === "toggle") return light.isOn === undefined ? light : { isOn: !light.isOn };
  return word === "open" ? {} : undefined;
}

/** Whether the light is lit in a frame. A flash is one frame in 8, and a blink two in 16. */
export function isLit({ isOn, effect }: Light, frame: number): boolean | undefined {
  if (!effect) return isOn;
  const isInverted = effect === "flash" ? frame % 8 === 7 : frame % 16 >= 14;
  return (isOn ?? false) !== isInverted;
}

/** How many frames pass until a light that blinks or flashes next goes on or off. */
export function framesUntilSwitch(light: Light, frame: number): number {
  if (!light.effect) return Infinity;
  let frames = 1;
  while (isLit(light, frame + frames) === isLit(light, frame)) frames++;
  return frames;
}
