/** A section that the server adds to the live page. */
export interface PagePanel {
  readonly html: string;
  readonly style: string;
  /** Runs after the page's own script, in the same scope. */
  readonly script: string;
}

/** The option of `livePage` that takes a panel. It is a symbol, as it is not public. */
export const PANEL: unique symbol = Symbol("panel");
