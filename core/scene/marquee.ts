type State =
  | { readonly name: "waiting" }
  | { readonly name: "moving"; readonly halt: () => void }
  | { readonly name: "ended" };

/** One call of `marquee`: the link between its promise and the text that moves. */
export class MarqueeControl {
  #state: State = { name: "waiting" };
  #onEnd?: () => void;

  get hasEnded(): boolean {
    return this.#state.name === "ended";
  }

  /** Notes that its text has begun to move, and how to stop that. */
  begin(halt: () => void): void {
    this.#state = { name: "moving", halt };
  }

  /** Stops the text where it stands. */
  stop(): void {
    if (this.#state.name === "moving") this.#state.halt();
    this.end();
  }

  /** Resolves the promise but leaves the text moving, for when a newer call has taken it over. */
  end(): void {
    this.#state = { name: "ended" };
    this.#onEnd?.();
  }

  /** Resolves once the text has stopped. Call it after the first frame, which starts the text. */
  whenStill(): Promise<void> | undefined {
    if (this.#state.name === "moving") return new Promise((resolve) => this.#onEnd = resolve);
  }
}
