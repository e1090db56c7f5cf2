import type { Clock } from "../../core/clock.ts";
import type { KeyEvent } from "../../core/keys.ts";
import { Button } from "./button.ts";
import type { ButtonTiming } from "./options.ts";

/** A key must show in every scan for this long. A contact that moves during a scan can fake one. */
const CONFIRM_MS = 10;
/** The pauses between scans: while a key is going down or up, and while keys are merely held. */
const CHANGING_MS = 5;
const HELD_MS = 20;

/** What a scanner works with. */
export interface ScannerParts {
  readonly timing: ButtonTiming;
  readonly clock: Clock;
  /** For each row and column, whether the two are joined. */
  read(): readonly (readonly boolean[])[];
  emit(event: KeyEvent): void;
  onError(error: unknown): void;
}

interface Key {
  readonly row: number;
  readonly col: number;
  readonly button: Button;
  /** What the button was last told. */
  isClosed: boolean;
  /** Since when every scan has shown the key beyond doubt. */
  seenSinceMs?: number;
}

/** Turns scans of a keypad into events. It scans from an edge on a row until every key is up. */
export class MatrixScanner {
  readonly #parts: ScannerParts;
  #keys: readonly Key[];
  #cancelScan?: () => void;

  /** It scans once, and a key that is down by then gives nothing until its next press. */
  constructor(names: readonly (readonly (string | null)[])[], parts: ScannerParts) {
    this.#parts = parts;
    const joined = parts.read();
    const catchUp = (): void => this.#scan();
    this.#keys = names.flatMap((inRow, row) =>
      inRow.map((key, col) => {
        const emit = (type: KeyEvent["type"]): void => void (key && parts.emit({ key, type }));
        const isClosed = joined[row][col];
        return { row, col, isClosed, button: new Button(isClosed, { ...parts, catchUp, emit }) };
      })
    );
    this.wake();
  }

  /** Call this at each edge. Scanning a held key makes edges too, so they never hasten a scan. */
  wake(): void {
    if (!this.#cancelScan) this.#scanAfter(1);
  }

  /** Ends the timers. No event follows. */
  stop(): void {
    this.#cancelScan?.();
    for (const { button } of this.#keys) button.stop();
    this.#keys = [];
  }

  #scanAfter(ms: number): void {
    this.#cancelScan?.();
    if (this.#keys.length === 0) return;
    this.#cancelScan = this.#parts.clock.schedule(ms, () => {
      this.#cancelScan = undefined;
      this.#scan();
    }, true);
  }

  #scan(): void {
    let joined: ReturnType<ScannerParts["read"]>;
    try {
      joined = this.#parts.read();
    } catch (error) {
      this.stop();
      return this.#parts.onError(error);
    }
    const now = this.#parts.clock.now();
    const active = this.#keys.filter(({ row, col, button }) => joined[row][col] || button.isDown);
    let isChanging = false;
    for (const key of this.#keys) {
      const isJoined = joined[key.row][key.col];
      const isSeen = isJoined && (key.button.isDown || !mayBeGhost(key, active));
      key.seenSinceMs = isSeen ? key.seenSinceMs ?? now : undefined;
      const isClosed = isSeen && (key.button.isDown || now - key.seenSinceMs! >= CONFIRM_MS);
      if (isClosed !== key.isClosed) key.button.change(key.isClosed = isClosed, now);
      isChanging ||= isSeen !== key.button.isDown;
    }
    if (active.length > 0) this.#scanAfter(isChanging ? CHANGING_MS : HELD_MS);
  }
}

/**
 * Keys at three corners of a rectangle also join the fourth, and no scan can tell which of the four
 * is not pressed. So a key is in doubt if it is a corner of an L, whether or not the fourth shows.
 */
function mayBeGhost(key: Key, active: readonly Key[]): boolean {
  const inRow = (one: Key): Key[] =>
    active.filter((other) => other !== one && other.row === one.row);
  const inCol = (one: Key): Key[] =>
    active.filter((other) => other !== one && other.col === one.col);
  return [key, ...inRow(key), ...inCol(key)].some((bend) =>
    inRow(bend).length > 0 && inCol(bend).length > 0
  );
}
