import process from "node:process";
import type { KeyListener } from "../types.ts";
import { guardTerminal, raise, type Signal } from "./guard.ts";
import { KeyDecoder } from "./key_decoder.ts";

/** How long to wait for the rest of an escape sequence before taking it for the Escape key. */
const ESCAPE_MS = 50;

/** In raw mode the terminal no longer turns these characters into signals. */
const SIGNAL_KEYS: Readonly<Record<string, Signal>> = {
  "\x03": "SIGINT",
  "\x1a": "SIGTSTP",
  "\x1c": "SIGQUIT",
};

const BACKSPACE = "\b";

const listeners = new Set<KeyListener>();
let stopReading: (() => void) | undefined;

/**
 * Sends the keyboard's keys to `listener` until the returned function is called. Standard input
 * that is not a terminal is the program's own data, and is left alone.
 */
export function listenToKeyboard(listener: KeyListener): () => void {
  if (!process.stdin.isTTY) return () => {};
  listeners.add(listener);
  stopReading ??= startReading();
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    stopReading?.();
    stopReading = undefined;
  };
}

function startReading(): () => void {
  const { stdin } = process;
  const [wasRaw, wasFlowing] = [stdin.isRaw === true, stdin.readableFlowing === true];
  const text = new TextDecoder();
  const decoder = new KeyDecoder(BACKSPACE);
  let escapeTimer: ReturnType<typeof setTimeout> | undefined;

  const onData = (data: Uint8Array | string): void => {
    clearTimeout(escapeTimer);
    const typed = typeof data === "string" ? data : text.decode(data, { stream: true });
    for (const key of decoder.feed(typed)) {
      if (!Object.hasOwn(SIGNAL_KEYS, key)) press(key);
      // A program that had raw mode already deals with these itself.
      else if (!wasRaw) raise(SIGNAL_KEYS[key]);
    }
    if (decoder.isWaiting) {
      escapeTimer = setTimeout(() => decoder.flush().forEach(press), ESCAPE_MS);
    }
  };
  // Reading fails once the terminal has gone, and SIGHUP reports that.
  const ignore = (): void => {};
  const setRaw = (isRaw: boolean): void => {
    try {
      stdin.setRawMode(isRaw);
    } catch {
      // A terminal that has gone has no mode to set.
    }
  };
  const release = (): void => setRaw(wasRaw);

  const stopGuarding = guardTerminal({ release, resume: () => setRaw(true), end: release });
  stdin.on("error", ignore);
  setRaw(true);
  stdin.on("data", onData).resume();
  return () => {
    clearTimeout(escapeTimer);
    stdin.off("data", onData);
    release();
    if (!wasFlowing && stdin.listenerCount("data") === 0) stdin.pause();
    stdin.off("error", ignore);
    stopGuarding();
  };
}

/** A terminal does not report releases, so each key is released at once. */
function press(key: string): void {
  for (const type of ["press", "release"] as const) {
    const event = key === BACKSPACE ? { key: "back", type, erases: true as const } : { key, type };
    for (const listener of [...listeners]) listener(event);
  }
}
