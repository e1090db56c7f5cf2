import { LcdError, type LcdErrorCode, messageOf, printable } from "../../core/errors.ts";

/** Linux's numbers, and the words that packages without error codes pass on. */
const ERRNOS: readonly (readonly [name: string, number: number, words: string])[] = [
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
  ["ENOTTY", 25, "Inappropriate ioctl for device"],
  ["EMSGSIZE", 90, "Message too long"],
  ["EOPNOTSUPP", 95, "Operation not supported"],
  ["ETIMEDOUT", 110, "Connection timed out"],
  ["EREMOTEIO", 121, "Remote I/O error"],
];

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

/** The count that a non-blocking call returns, which is 0 where it would have to wait. */
export function unlessBlocked(call: () => number): number {
  try {
    return call();
  } catch (error) {
    if (errnoName(error) === "EAGAIN") return 0;
    throw error;
  }
}

/** What system errors mean for one kind of device, and what to try for each. */
export interface Diagnosis {
  /** Codes that differ from the common ones. */
  readonly codes?: Readonly<Record<string, LcdErrorCode>>;
  readonly remedies: Partial<Record<LcdErrorCode, string>>;
}

const COMMON_CODES: Readonly<Record<string, LcdErrorCode>> = {
  ENOENT: "NOT_FOUND",
  ENOTDIR: "NOT_FOUND",
  EACCES: "PERMISSION",
  EPERM: "PERMISSION",
  EBUSY: "BUSY",
  ETIMEDOUT: "TIMEOUT",
  EREMOTEIO: "NO_ACK",
};

/** Turns a back end's error into one that names the place and the usual remedy. */
export function diagnose(error: unknown, where: string, { codes, remedies }: Diagnosis): LcdError {
  if (error instanceof LcdError) return error;
  const name = errnoName(error) ?? "";
  const code = codes?.[name] ?? COMMON_CODES[name] ?? "DISCONNECTED";
  const what = code === "NO_ACK"
    ? "no acknowledgement"
    : ERRNOS.find(([known]) => known === name)?.[2] ?? messageOf(error);
  const remedy = remedies[code] ?? "Check the cable and the display's power";
  return new LcdError(code, `${printable(where)}: ${what}. ${remedy}`, { cause: error });
}
