/** Why a call failed. Codes are stable; messages may be reworded. */
export type LcdErrorCode =
  | "INVALID_ARGUMENT"
  | "UNSUPPORTED"
  | "NOT_FOUND"
  | "PERMISSION"
  | "BUSY"
  | "NO_ACK"
  | "DISCONNECTED"
  | "TIMEOUT"
  | "LIMIT"
  | "LOCKED"
  | "ABORTED"
  | "CLOSED";

/** Every failure of the SDK. The message says what failed, where, and what to try. */
export class LcdError extends Error {
  /** Always `"LcdError"`. */
  override readonly name: string = "LcdError";
  /** What to branch on. */
  readonly code: LcdErrorCode;

  /** Transports and back ends of your own can throw these too. */
  constructor(code: LcdErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }

  /** `instanceof LcdError` also holds for the errors of another copy or version, such as a plug-in's. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
    if (this !== LcdError || Object.prototype.toString.call(value) !== "[object Error]") {
      return false;
    }
    const { name, code } = value as LcdError;
    return name === "LcdError" && typeof code === "string";
  }
}

/** A refusal that leaves the host and the device in step, so that no recovery is needed. */
export class Declined extends LcdError {
  /** The mark by which another copy of the library knows a refusal. */
  get isDeclined(): true {
    return true;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof LcdError && (value as Declined).isDeclined === true;
  }
}

/** Passes an `LcdError` through and wraps anything else. */
export function asLcdError(error: unknown, code: LcdErrorCode, context: string): LcdError {
  if (error instanceof LcdError) return error;
  return new LcdError(code, `${context}: ${messageOf(error)}`, { cause: error });
}

/** The error for whatever was thrown while talking to a display. */
export function asFault(error: unknown): LcdError {
  return asLcdError(error, "DISCONNECTED", "The display failed");
}

/** Rethrows the failure of an `import()` of the library's own code. */
export function cannotLoad(error: unknown): never {
  throw asLcdError(
    error,
    "NOT_FOUND",
    "A part of orbital-lcd is missing from this build or install",
  );
}

/** The first line of whatever was thrown. */
export function messageOf(error: unknown): string {
  // An error from another realm, such as a test runner's, is no instance of this `Error`.
  const message = (error as Error | undefined)?.message;
  return typeof message === "string" ? printable(message.split("\n")[0]) : describe(error);
}

/** Escapes what a terminal would act on. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu,
    (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`,
  );
}

/** A short rendering of a user's value, safe to print. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return `"${printable(value.length > 60 ? `${value.slice(0, 60)}…` : value)}"`;
  }
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : printable(String(value));
}

/** A byte as the manuals write it: `0x2E`. */
export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(2, "0")}`;
}
