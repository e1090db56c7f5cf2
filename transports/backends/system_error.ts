import { LcdError, type LcdErrorCode, messageOf, printable } from "../../core/errors.ts";
import { isInContainer } from "./container.ts";

/** Linux's numbers, and the words that packages without error codes pass on. */
export const ERRNOS: readonly (readonly [name: string, number: number, words: string])[] = [
  ["EPERM", 1, "Operation not permitted"],
  ["ENOENT", 2, "No such file or directory"],
  ["EINTR", 4, "Interrupted system call"],
  ["EIO", 5, "Input/output error"],
  ["ENXIO", 6, "No such device or address"],
  ["EAGAIN", 11, "Resource temporarily unavailable"],
  ["EACCES", 13, "Permission denied"],
  ["EBUSY", 16, "Device or resource busy"],
  ["ENODEV", 19, "No such device"],
  ["ENOTDIR", 20, "Not a directory"],
  ["EISDIR", 21, "Is a directory"],
  ["EINVAL", 22, "Invalid argument"],
  ["EMFILE", 24, "Too many open files"],
  ["ENOTTY", 25, "Inappropriate ioctl for device"],
  ["EMSGSIZE", 90, "Message too long"],
  ["EOPNOTSUPP", 95, "Operation not supported"],
  ["EADDRINUSE", 98, "Address already in use"],
  ["ETIMEDOUT", 110, "Connection timed out"],
  ["EREMOTEIO", 121, "Remote I/O error"],
];

/** A profiler's timer can interrupt one long call very often. The limit only ends a broken loop. */
const MAX_INTERRUPTIONS = 10_000;

/** An error shaped like those of `node:fs`. */
export function errnoError(errno: number): Error {
  const [code, , words] = ERRNOS.find(([, number]) => number === errno) ?? [];
  return Object.assign(new Error(words ?? `System error ${errno}`), { code, errno });
}

/** The name of a system error, however the runtime or package has wrapped it. */
export function errnoName(error: unknown): string | undefined {
  const { code, errno, message = "" } = Object(error) as Partial<Record<string, unknown>>;
  const number = Math.abs(Number(errno ?? /\(os error (\d+)\)/.exec(String(message))?.[1]));
  const entry = ERRNOS.find(([name]) => name === code) ??
    ERRNOS.find(([, known]) => known === number) ??
    ERRNOS.find(([, , words]) => String(message).includes(words));
  return entry?.[0];
}

/** The count that a non-blocking call returns, or 0 if it would have to wait or was interrupted. */
export function unlessBlocked(call: () => number): number {
  try {
    return call();
  } catch (error) {
    if (["EAGAIN", "EINTR"].includes(errnoName(error)!)) return 0;
    throw error;
  }
}

/** Calls `work` again if a signal interrupts it. A result that is no promise passes through. */
export function retryInterrupted<T>(work: () => T | PromiseLike<T>, tries = 1): T | PromiseLike<T> {
  const retry = (error: unknown): Promise<T> => {
    if (tries === MAX_INTERRUPTIONS || errnoName(error) !== "EINTR") throw error;
    return Promise.resolve().then(() => retryInterrupted(work, tries + 1));
  };
  try {
    const result = work();
    const isThenable = typeof (result as PromiseLike<T> | undefined)?.then === "function";
    return isThenable ? Promise.resolve(result).catch(retry) : result;
  } catch (error) {
    return retry(error);
  }
}

/** What system errors mean for one kind of device, and what to try for each. */
export interface Diagnosis {
  /** Codes that differ from the common ones. */
  readonly codes?: Readonly<Record<string, LcdErrorCode>>;
  readonly remedies: Partial<Record<LcdErrorCode, string>>;
  /** For some system errors, a cause and remedy that fit better than those of their code. */
  readonly causes?: Readonly<Record<string, string>>;
  /** A typical device file, for advice where the place names none. */
  readonly examplePath?: string;
}

const COMMON_CODES: Readonly<Record<string, LcdErrorCode>> = {
  ENOENT: "NOT_FOUND",
  ENOTDIR: "NOT_FOUND",
  EACCES: "PERMISSION",
  EPERM: "PERMISSION",
  EBUSY: "BUSY",
  EADDRINUSE: "BUSY",
  ETIMEDOUT: "TIMEOUT",
  EREMOTEIO: "NO_ACK",
};

/** Turns a back end's error into one that names the place and the usual remedy. */
export function diagnose(error: unknown, where: string, diagnosis: Diagnosis): LcdError {
  if (error instanceof LcdError) return error;
  const name = errnoName(error) ?? "";
  const code = diagnosis.codes?.[name] ?? COMMON_CODES[name] ?? "DISCONNECTED";
  const what = code === "NO_ACK"
    ? "no acknowledgement"
    : ERRNOS.find(([known]) => known === name)?.[2] ?? messageOfAnyRealm(error);
  const remedy = diagnosis.causes?.[name] ??
    remedyFor(code, diagnosis, /\/dev\/[\w./:+-]*\w/.exec(where)?.[0]);
  return new LcdError(code, `${printable(where)}: ${what}. ${remedy}`, { cause: error });
}

/** What to try about an error. In a container, that is first of all to pass the device in. */
export function remedyFor(
  code: LcdErrorCode,
  { remedies, examplePath }: Diagnosis,
  path: string | undefined = examplePath,
  inContainer: () => boolean = isInContainer,
): string {
  const usual = remedies[code] ?? "Check the cable and the display's power";
  if (!path || (code !== "NOT_FOUND" && code !== "PERMISSION") || !inContainer()) return usual;
  const passIn = `This is a container: pass the device in (docker run --device ${path}`;
  return code === "NOT_FOUND"
    ? `${passIn}). If the host lacks it too: ${usual}`
    : `${passIn} --group-add $(stat -c %g ${path})). Outside a container: ${usual}`;
}

/** An error of another realm, such as a test runner's sandbox, is no instance of our `Error`. */
function messageOfAnyRealm(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return messageOf(typeof message === "string" ? new Error(message) : error);
}
