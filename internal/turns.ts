import { SCREEN_NUMBER } from "../core/scene/parts.ts";

// The display keeps only a number, so that it never holds on to a screen that has been removed.
const numbers = new WeakMap<object, number>();
let count = 0;

/**
 * Options for `show`, for a layer on which pages or screens take turns. `screen` is any object that
 * stands for one of them, such as a page's function. A scrolling text then goes on, in its screen's
 * next turn, from where it left off. Such a layer is no pop-up, so it stays up on closing.
 */
export function inTurn(screen: object): Record<never, never> {
  if (!numbers.has(screen)) numbers.set(screen, count++);
  return { [SCREEN_NUMBER]: numbers.get(screen) };
}
