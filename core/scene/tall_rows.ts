import { widthOf } from "../text/layout.ts";
import type { Typesetter } from "../text/typesetter.ts";
import { splitRows } from "../validate.ts";
import { bigDigitRows } from "../widgets/big_digits.ts";
import type { Piece } from "./parts.ts";

const BLANK_FIELD = { kind: "field", text: "", align: "left", ellipsis: "" } as const;

/**
 * The rows that one row of the program's takes. That is one, unless it holds big digits. Then each
 * piece keeps its columns on every row, and the text beside the digits may have line breaks.
 */
export function stack(row: string | Piece[], typesetter: Typesetter): (string | Piece[])[] {
  if (typeof row === "string") return bigDigitRows(row) ?? [row];
  const height = row.reduce(
    (most, piece) => Math.max(most, bigDigitRows(textOf(piece))?.length ?? 1),
    1,
  );
  if (height === 1) return [row];
  const columns = row.map((piece): Piece[] => {
    const lines = splitRows(textOf(piece), height);
    if (typeof piece !== "string" && piece.kind !== "field") {
      return [piece, ...new Array(height - 1).fill({ ...BLANK_FIELD, width: piece.width })];
    }
    const box = typeof piece === "string"
      ? { ...BLANK_FIELD, width: widthOf(piece, typesetter) }
      : piece;
    return Array.from({ length: height }, (_, below) => ({ ...box, text: lines[below] ?? "" }));
  });
  return Array.from({ length: height }, (_, below) => columns.map((column) => column[below]));
}

function textOf(piece: Piece): string {
  return typeof piece === "string" ? piece : piece.kind === "field" ? piece.text : "";
}
