import { nearestName } from "../../connect.ts";
import { LcdError } from "../../mod.ts";

/** The error for a wrong command line or file. */
export function badInput(message: string): LcdError {
  return new LcdError("INVALID_ARGUMENT", message);
}

/** The error for a name that is not among `known`, with the nearest one. */
export function unknown(kind: string, name: string, known: readonly string[]): LcdError {
  const typed = name.slice(0, 60);
  const nearest = nearestName(typed, known);
  const advice = nearest
    ? `Did you mean ${nearest}?`
    : known.length < 10
    ? `There are ${known.join(", ")}`
    : "See --help; text that starts with a dash goes after --";
  return badInput(`Unknown ${kind} "${typed}". ${advice}`);
}

/** The error for a file that could not be read or written. */
export function fileProblem(action: string, path: string, cause: unknown): LcdError {
  const { code, message } = cause as { code?: string; message: string };
  const failed = `Cannot ${action} ${path}`;
  if (code === "EISDIR") return badInput(`${failed}: it is a folder`);
  if (code === "EACCES" || code === "EPERM" || code === "EROFS") {
    return new LcdError("PERMISSION", `${failed}: permission denied`, { cause });
  }
  if (code === "ENOENT" || code === "ENOTDIR") {
    return new LcdError("NOT_FOUND", `${failed}: no such file or folder`, { cause });
  }
  return new LcdError("DISCONNECTED", `${failed}: ${message}`, { cause });
}
