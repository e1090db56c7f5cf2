import { Buffer } from "node:buffer";
import { createReadStream } from "node:fs";
import { LcdError, messageOf, printable } from "../../core/errors.ts";

const MAX_FILE_BYTES = 10_000_000;
/** How gzip, xz, Zstandard, bzip2 and zip start, in hexadecimal. */
const COMPRESSED = /^(1f8b08|fd377a585a00|28b52ffd|425a683.314159|504b0304)/;

/** All the bytes of a text file within the size limit. They are counted, as a pipe states no size. */
export async function readSmallFile(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of createReadStream(path)) {
      if ((size += chunk.length) > MAX_FILE_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileProblem("read", path, error);
  }
  const bytes = Buffer.concat(chunks);
  if (COMPRESSED.test(bytes.toString("hex", 0, 8))) {
    throw new LcdError("INVALID_ARGUMENT", `${printable(path)} is compressed. Unpack it first`);
  }
  if (size <= MAX_FILE_BYTES) return bytes;
  throw new LcdError("LIMIT", `${printable(path)} is over 10 MB, the most that a file may be`);
}

/** The error for a file that could not be read or written. */
export function fileProblem(action: "read" | "write", path: string, cause: unknown): LcdError {
  const failed = `Cannot ${action} ${printable(path)}`;
  const { code, name } = cause as { code?: string; name?: string };
  if (name === "NotCapable") {
    return new LcdError("PERMISSION", `${failed}: it needs Deno's --allow-${action}`, { cause });
  }
  switch (code) {
    case "EISDIR":
      return new LcdError("INVALID_ARGUMENT", `${failed}: it is a folder`, { cause });
    case "EACCES":
    case "EPERM":
    case "EROFS":
      return new LcdError("PERMISSION", `${failed}: permission denied`, { cause });
    case "ENOENT":
    case "ENOTDIR":
    case "ERR_INVALID_ARG_VALUE":
      return new LcdError("NOT_FOUND", `${failed}: no such file or folder`, { cause });
    default:
      return new LcdError("DISCONNECTED", `${failed}: ${messageOf(cause)}`, { cause });
  }
}
