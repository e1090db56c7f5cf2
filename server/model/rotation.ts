import { PRIORITIES, type Priority, type Screen } from "./screen.ts";

/** Starts a timer, and returns the function that cancels it. */
export type After = (ms: number, callback: () => void) => () => void;

/** Where one priority stands in its round. It is kept while a higher priority covers it. */
interface Turn {
  /** Undefined once the screen has been removed. */
  screen: Screen | undefined;
  /** The screen's number of arrival, by which its neighbours are found even after it has gone. */
  readonly place: number;
  readonly ms: number;
  /** A turn is given again only once, or frequent alerts would keep later screens waiting. */
  readonly isRepeat: boolean;
  /** How often a new duration has started this turn again. */
  readonly restarts: number;
  state: "running" | "over" | "ran out unseen";
  cancel: () => void;
}

/** How far a priority has come since its first screen, and the most screens that there were. */
interface Round {
  moves: number;
  mostScreens: number;
}

/** A screen whose duration keeps changing must not keep the display, so later changes wait. */
const MAX_RESTARTS = 3;

/** Decides whose turn it is. It draws nothing. */
export class Rotation {
  /** Each screen, with its number of arrival. */
  readonly #places = new Map<Screen, number>();
  readonly #turns = new Map<Priority, Turn>();
  readonly #rounds = new Map<Priority, Round>();
  /** The screens that the user holds, so that their turns do not end by themselves. */
  readonly #held = new WeakSet<Screen>();
  readonly #after: After;
  readonly #onTurnOver: () => void;
  #arrivals = 0;
  /** The turn of the highest priority in use. */
  #present: Turn | undefined;
  #isPaused = false;

  /** `onTurnOver` is the cue to call `choose` again. */
  constructor(after: After, onTurnOver: () => void) {
    this.#after = after;
    this.#onTurnOver = onTurnOver;
  }

  /** Every screen, in the order of their arrival. */
  get screens(): Screen[] {
    return [...this.#places.keys()];
  }

  add(screen: Screen): void {
    if (!this.#places.has(screen)) this.#places.set(screen, this.#arrivals++);
    for (const round of this.#rounds.values()) {
      round.mostScreens = Math.max(round.mostScreens, this.#places.size);
    }
  }

  remove(screen: Screen): void {
    this.#places.delete(screen);
    for (const turn of this.#turns.values()) {
      if (turn.screen !== screen) continue;
      turn.cancel();
      turn.screen = undefined;
    }
  }

  /** Holds a screen or lets it go. Returns true if it is held now. */
  toggleHold(screen: Screen): boolean {
    if (!this.#held.delete(screen)) this.#held.add(screen);
    return this.#held.has(screen);
  }

  /** Returns the screen that should show now. A `step` goes to the next or the previous one. */
  choose(step?: 1 | -1): Screen | undefined {
    this.#forgetUnusedPriorities();
    const rivals = this.#highestClass();
    this.#present = rivals.length > 0 ? this.#turnAmong(rivals, step) : undefined;
    return this.#present?.screen;
  }

  /** No turn ends during a pause. After it, the present screen has a whole turn again. */
  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    for (const turn of this.#turns.values()) this.#restartTimer(turn);
  }

  /** A priority that has no screens left begins anew with the first that comes. */
  #forgetUnusedPriorities(): void {
    const { screens } = this;
    for (const [priority, turn] of this.#turns) {
      if (screens.some((screen) => screen.priority === priority)) continue;
      turn.cancel();
      this.#turns.delete(priority);
      this.#rounds.delete(priority);
    }
  }

  /** The screens of the highest priority in use. */
  #highestClass(): Screen[] {
    const { screens } = this;
    const rankOf = ({ priority }: Screen): number => PRIORITIES.indexOf(priority);
    const highest = screens.reduce((rank, screen) => Math.max(rank, rankOf(screen)), 0);
    return highest === 0 ? [] : screens.filter((screen) => rankOf(screen) === highest);
  }

  #turnAmong(rivals: Screen[], step?: 1 | -1): Turn {
    const [{ priority }] = rivals;
    const turn = this.#turns.get(priority);
    if (turn?.screen?.priority !== priority) {
      // The screen on show may have changed to this priority, and then it stays.
      const shown = this.#present?.screen;
      if (shown?.priority === priority) return this.#begin(shown);
      return this.#passTo(this.#neighbour(rivals, turn?.place ?? -1, step), false);
    }
    const { screen, state } = turn;
    const isHeld = this.#held.has(screen);
    const rotates = priority === "info" || priority === "foreground";
    if (rivals.length > 1 && (step || rotates && state === "over" && !isHeld)) {
      return this.#passTo(this.#neighbour(rivals, turn.place, step), isHeld);
    }
    if (state === "ran out unseen") return this.#begin(screen, true);
    if (screen.durationMs === turn.ms || turn.restarts >= MAX_RESTARTS) return turn;
    return this.#begin(screen, false, turn.restarts + 1);
  }

  /**
   * The screen after or before a place, going round at the ends. Screens that expire and come back
   * join at the end, and would keep a round going for ever, so it has no more turns than screens.
   */
  #neighbour(rivals: Screen[], place: number, step?: 1 | -1): Screen {
    const [{ priority }] = rivals;
    const direction = step ?? 1;
    const inOrder = direction === 1 ? rivals : [...rivals].reverse();
    const next = inOrder.find((screen) => (this.#places.get(screen)! - place) * direction > 0);
    const round = step ? undefined : this.#rounds.get(priority);
    if (next && round && ++round.moves < round.mostScreens) return next;
    this.#rounds.set(priority, { moves: 0, mostScreens: this.#places.size });
    return round ? inOrder[0] : next ?? inOrder[0];
  }

  /** A hold goes along only when the user steps from a held screen to another. */
  #passTo(screen: Screen, isHeld: boolean): Turn {
    if (isHeld) this.#held.add(screen);
    else this.#held.delete(screen);
    return this.#begin(screen);
  }

  #begin(screen: Screen, isRepeat = false, restarts = 0): Turn {
    const { priority, durationMs: ms } = screen;
    const place = this.#places.get(screen)!;
    const turn: Turn = {
      screen,
      place,
      ms,
      isRepeat,
      restarts,
      state: "running",
      cancel: () => {},
    };
    this.#turns.get(priority)?.cancel();
    this.#turns.set(priority, turn);
    this.#restartTimer(turn);
    return turn;
  }

  #restartTimer(turn: Turn): void {
    turn.cancel();
    turn.state = "running";
    if (this.#isPaused || !turn.screen) return;
    turn.cancel = this.#after(turn.ms, () => {
      turn.state = turn === this.#present || turn.isRepeat ? "over" : "ran out unseen";
      if (turn === this.#present) this.#onTurnOver();
    });
  }
}
