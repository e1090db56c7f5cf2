import { printable } from "../../core/errors.ts";
import type { OwnScreen } from "../../internal/server_controls.ts";
import type { Hub } from "./hub.ts";
import { FRAME_MS, type Screen } from "./screen.ts";

/** A place in the rotation, whose content can be exchanged. */
type Place = Screen & { own: OwnScreen };

/**
 * Returns the function that sets all of the server's own screens. One steps aside while
 * `isTaken` says that a message has its name.
 */
export function ownScreens(
  hub: Hub,
  isTaken: (name: string) => boolean,
): (screens: readonly OwnScreen[]) => void {
  const places: Place[] = [];
  const placeFor = (own: OwnScreen): Place => ({
    own,
    get isReplaced() {
      return isTaken(own.name);
    },
    get priority() {
      return this.isReplaced ? "hidden" : this.own.priority ?? "info";
    },
    get durationMs() {
      return this.own.durationMs ?? hub.settings.rotateMs;
    },
    picture() {
      return { rows: this.own.rows(), align: this.own.align, stillFor: 1000 / FRAME_MS };
    },
    summary() {
      return { name: printable(own.name), source: "own", priority: this.priority };
    },
  });
  return (screens) => {
    // The rotation goes by arrival, so all that follow a changed name must arrive again.
    const changed = places.findIndex(({ own }, at) => own.name !== screens[at]?.name);
    if (changed >= 0) places.splice(changed).forEach((place) => hub.remove(place));
    for (const [at, own] of screens.entries()) {
      (places[at] ??= placeFor(own)).own = own;
      hub.add(places[at]);
    }
  };
}
