import type { ParallelBus } from "../../core/transport.ts";

/** A bus whose board has a light with colours, or buttons. */
export interface LitBus extends ParallelBus {
  hasLight?(): boolean;
  setColor?(red: number, green: number, blue: number): void | Promise<void>;
  setBrightness?(level: number): void | Promise<void>;
  readButtons?(): number | Promise<number>;
}
