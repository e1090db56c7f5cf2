import { printable } from "../../core/errors.ts";
import type { OwnScreen } from "../../internal/server_controls.ts";
import type { Hub } from "./hub.ts";
import { FRAME_MS, type Screen } from "./screen.ts";

/** Puts a screen of the server's own into the rotation, until the returned function is called. */
export function addOwnScreen(hub: Hub, own: OwnScreen): () => void {
  const { priority = "info", durationMs = hub.settings.rotateMs, align } = own;
  const screen: Screen = {
    priority,
    durationMs,
    picture: () => ({ rows: own.rows(), align, stillFor: 1000 / FRAME_MS }),
    summary: () => ({ name: printable(own.name), source: "own", priority }),
  };
  hub.add(screen);
  return () => hub.remove(screen);
}
