import type { Cell } from "./charset.ts";
import type { Control, Typesetter } from "./typesetter.ts";

/**
 * Like `typesetter.spell`, for right-to-left text that wraps. Such a line starts at its right end,
 * so each row is filled from there, and ends at a space if it has one. `room` tells how many cells
 * are left in the current row.
 */
export function wrapRightToLeft(
  text: string,
  typesetter: Typesetter,
  room: () => number,
  visit: (piece: readonly Cell[] | Control) => void,
): void {
  let line: Cell[] = [];
  const endLine = (): void => {
    const isRightToLeft = line.some((cell) => cell.letter?.script.isRightToLeft);
    while (isRightToLeft && line.length > room()) {
      const row = line.splice(line.length - room());
      const space = line.at(-1)!.key === " " ? -1 : row.findIndex(({ key }) => key === " ");
      line.push(...row.splice(0, space + 1));
      if (line.at(-1)!.key === " ") line.pop();
      visit(row);
      if (line.length > 0) visit("\n");
    }
    visit(line);
    line = [];
  };
  typesetter.spell(text, (piece) => {
    if (typeof piece !== "string") return void line.push(...piece);
    endLine();
    visit(piece);
  });
  endLine();
}
