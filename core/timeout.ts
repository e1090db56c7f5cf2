import { LcdError } from "./errors.ts";

// After the host itself has stalled, an overdue timer runs before finished I/O is delivered.
const GRACE_MS = 25;

/** Settles as `work` does, or rejects with `TIMEOUT`. A result that is no promise passes through. */
export function withTimeout<T>(work: T | PromiseLike<T>, ms: number, what: string): T | Promise<T> {
  if (typeof (work as PromiseLike<T> | undefined)?.then !== "function") return work as T;
  return new Promise<T>((resolve, reject) => {
    const expire = (): void =>
      reject(
        new LcdError(
          "TIMEOUT",
          `${what} did not finish within ${Math.round(ms)} ms; check the cable and the adapter`,
        ),
      );
    let timer = setTimeout(() => timer = setTimeout(expire, GRACE_MS), ms);
    (work as PromiseLike<T>).then(
      (value) => {
        clearTimeout(timer);
        resolve(value);
      },
      (error) => {
        clearTimeout(timer);
        reject(error);
      },
    );
  });
}

/** Like `withTimeout`, and closes what arrives after the caller has given up. */
export async function openWithTimeout<T extends { close(): unknown }>(
  opening: T | PromiseLike<T>,
  ms: number,
  what: string,
): Promise<T> {
  try {
    return await withTimeout(opening, ms, what);
  } catch (error) {
    Promise.resolve(opening).then((late) => late.close()).catch(() => {});
    throw error;
  }
}
