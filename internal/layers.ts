// What pages and dialogs need of a layer, beyond its public methods.
import { IS_HIDDEN, type PrivateCalls, UNCOVER } from "../core/display/private_calls.ts";
import type { Layer } from "../core/display/types.ts";

/** Shows what is beneath a layer again, until the layer is next drawn. */
export function uncover(layer: Layer & PrivateCalls): void {
  layer[UNCOVER]?.();
}

/** Whether the layers above hide most of any row of a layer. */
export function isHidden(layer: Layer & PrivateCalls): boolean {
  return layer[IS_HIDDEN]?.() ?? false;
}
