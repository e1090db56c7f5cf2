import { PRIORITIES, type Screen } from "./screen.ts";

/** Starts a timer, and returns the function that cancels it. */
export type After = (ms: number, callback: () => void) => () => void;

/** Decides whose turn it is. It draws nothing. */
export class Rotation {
  /** True while the user holds the present screen, so that no turn ends by itself. */
  isHeld = false;
  readonly #screens = new Set<Screen>();
  readonly #after: After;
  readonly #onTurnOver: () => void;
  #current: Screen | undefined;
  /** A removed screen keeps its place until `choose` has found the screen that follows it. */
  #isCurrentRemoved = false;
  #isPaused = false;
  #turn = { ms: 0, isOver: false, cancel: (): void => {} };

  /** `onTurnOver` is the cue to call `choose` again. */
  constructor(after: After, onTurnOver: () => void) {
    this.#after = after;
    this.#onTurnOver = onTurnOver;
  }

  /** Every screen, in the order of their arrival. */
  get screens(): Screen[] {
    return [...this.#screens].filter((screen) =>
      screen !== this.#current || !this.#isCurrentRemoved
    );
  }

  add(screen: Screen): void {
    this.#screens.add(screen);
  }

  remove(screen: Screen): void {
    if (screen === this.#current) this.#isCurrentRemoved = true;
    else this.#screens.delete(screen);
  }

  /** Returns the screen that should show now. A `step` goes to the next or the previous one. */
  choose(step?: 1 | -1): Screen | undefined {
    const rivals = this.#highestClass();
    const current = this.#current;
    const place = current ? rivals.indexOf(current) : -1;
    if (!current || place < 0) return this.#beginTurn(rivals[0]);

    const rotates = current.priority === "info" || current.priority === "foreground";
    const isDue = this.#isCurrentRemoved || rotates && this.#turn.isOver && !this.isHeld;
    if (rivals.length > 1 && (step || isDue)) {
      return this.#beginTurn(rivals.at((place + (step ?? 1)) % rivals.length));
    }
    return current.durationMs === this.#turn.ms ? current : this.#beginTurn(current);
  }

  /** No turn ends during a pause. After it, the present screen has a whole turn again. */
  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    this.#restartTimer();
  }

  /** The screens of the highest priority in use. A current one that was removed is still listed. */
  #highestClass(): Screen[] {
    const rankOf = ({ priority }: Screen): number => PRIORITIES.indexOf(priority);
    const highest = this.screens.reduce((rank, screen) => Math.max(rank, rankOf(screen)), 0);
    return highest === 0 ? [] : [...this.#screens].filter((screen) => rankOf(screen) === highest);
  }

  #beginTurn(screen: Screen | undefined): Screen | undefined {
    if (this.#isCurrentRemoved) this.#screens.delete(this.#current!);
    this.#isCurrentRemoved = false;
    this.#current = screen;
    this.#restartTimer();
    return screen;
  }

  #restartTimer(): void {
    this.#turn.cancel();
    if (!this.#current) return;
    const ms = this.#current.durationMs;
    const cancel = this.#isPaused ? () => {} : this.#after(ms, () => {
      this.#turn.isOver = true;
      this.#onTurnOver();
    });
    this.#turn = { ms, isOver: false, cancel };
  }
}
