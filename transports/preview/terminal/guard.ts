// Gives the terminal back however the process ends, without changing how it ends.
import process from "node:process";
import { signalJob } from "./job.ts";

/** Something that has changed the terminal's state. */
export interface TerminalUser {
  /** Puts the terminal back as it was. */
  release(): void;
  /** Changes it again after a signal that did not end the process. */
  resume(): void;
  /** Puts it back for good, as the process is about to end. */
  end(): void;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGTSTP"] as const;
export type Signal = typeof SIGNALS[number];

/** Deno has no `exit` event after an uncaught error, but these come before it ends. */
const FAILURES = { error: "uncaughtException", unhandledrejection: "unhandledRejection" } as const;

/**
 * Deno ends the process on another thread, a moment after the signal. Taking the terminal again
 * before that would leave it raw.
 */
const DEFAULT_ACTION_MS = 250;

const users = new Set<TerminalUser>();
const signalListeners = new Map<Signal, () => void>();

/** Calls `user` at each signal and at exit, until the returned function is called. */
export function guardTerminal(user: TerminalUser): () => void {
  if (users.size === 0) {
    process.on("exit", endAll);
    for (const type of Object.keys(FAILURES)) denoGlobal()?.addEventListener(type, onFailure);
    watchSignals();
  }
  users.add(user);
  return () => {
    if (!users.delete(user) || users.size > 0) return;
    process.off("exit", endAll);
    for (const type of Object.keys(FAILURES)) denoGlobal()?.removeEventListener(type, onFailure);
    for (const signal of [...signalListeners.keys()]) unwatch(signal);
  };
}

/** Does what the key for `signal` does in a terminal that is not in raw mode. */
export function raise(signal: Signal): void {
  // The shell takes over as soon as a launcher ends or stops, so the terminal goes back first.
  stepAside(signal);
  signalJob(signalToSend(signal));
  resumeAfter(signal);
}

/**
 * Deno answers SIGTSTP by sending itself SIGSTOP a moment later. If reading the terminal has stopped
 * it by then, that stops it again after `fg`. Sending SIGSTOP at once leaves no such moment.
 */
function signalToSend(signal: Signal): Signal | "SIGSTOP" {
  const stopsDeno = signal === "SIGTSTP" && denoGlobal() && process.listenerCount(signal) === 0;
  return stopsDeno ? "SIGSTOP" : signal;
}

function denoGlobal(): EventTarget | undefined {
  return process.versions.deno ? globalThis as unknown as EventTarget : undefined;
}

function endAll(): void {
  for (const user of [...users]) user.end();
}

function watchSignals(): void {
  const signals = process.platform === "win32" ? ["SIGINT"] as const : SIGNALS;
  for (const signal of signals.filter((signal) => !signalListeners.has(signal))) {
    const listener = (): void => onSignal(signal);
    signalListeners.set(signal, listener);
    // It goes first, so that it can still count a listener that the program added with `once`.
    process.prependListener(signal, listener);
  }
}

function unwatch(signal: Signal): void {
  process.off(signal, signalListeners.get(signal)!);
  signalListeners.delete(signal);
}

function onSignal(signal: Signal): void {
  stepAside(signal);
  // The signal ends the process here, or stops it until the shell lets it go on.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signalToSend(signal));
  resumeAfter(signal);
}

/** Gives the terminal back, and leaves the signal to do what it would do without a preview. */
function stepAside(signal: Signal): void {
  if (signalListeners.has(signal)) unwatch(signal);
  if (process.listenerCount(signal) === 0 && signal !== "SIGTSTP") endAll();
  for (const user of users) user.release();
}

function onFailure({ type, defaultPrevented }: Event): void {
  if (defaultPrevented || process.listenerCount(FAILURES[type as keyof typeof FAILURES])) return;
  endAll();
  resumeIfAlive();
}

function resumeAfter(signal: Signal): void {
  resumeIfAlive(process.listenerCount(signal) === 0 ? DEFAULT_ACTION_MS : 0);
}

function resumeIfAlive(delayMs = 0): void {
  setTimeout(() => {
    if (users.size > 0) watchSignals();
    for (const user of users) user.resume();
  }, delayMs);
}
