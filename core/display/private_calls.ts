// Methods of a layer that only pages and dialogs call. Their names are registered symbols, so that
// they also work between the package's ESM and CommonJS copies.

/** Shows what is beneath a layer again, until the layer is next drawn. */
export const UNCOVER: unique symbol = Symbol.for("orbital-lcd.uncover");

/** Tells whether the layers above hide most of any row of a layer. */
export const IS_HIDDEN: unique symbol = Symbol.for("orbital-lcd.isHidden");

/** A layer with those methods. They are missing if a program has wrapped its layers. */
export interface PrivateCalls {
  [UNCOVER]?(): void;
  [IS_HIDDEN]?(): boolean;
}
