import { isControl, scan } from "./scan.ts";
import { widthOf } from "./layout.ts";
import type { Typesetter } from "./typesetter.ts";

/** Breaks text at spaces into lines of at most `width` cells. A longer word is split. */
export function wrapWords(text: string, typesetter: Typesetter, width: number): string[] {
  const lines: string[] = [];
  let [line, lineWidth] = ["", 0];
  let [word, wordWidth] = ["", 0];
  let spaces = 0;
  const endLine = (): void => {
    lines.push(line);
    [line, lineWidth, spaces] = ["", 0, 0];
  };
  const endWord = (): void => {
    if (word === "") return;
    if (lineWidth + spaces + wordWidth > width) {
      if (line === "") spaces = 0;
      else endLine();
    }
    line += " ".repeat(spaces) + word;
    lineWidth += spaces + wordWidth;
    [word, wordWidth, spaces] = ["", 0, 0];
  };
  scan(text, (grapheme) => {
    if (grapheme === "\b") return;
    if (grapheme === " " || isControl(grapheme)) {
      endWord();
      if (grapheme === " " || grapheme === "\t") spaces++;
      else endLine();
      return;
    }
    const cells = widthOf(grapheme, typesetter);
    if (wordWidth + cells > width) endWord();
    word += grapheme;
    wordWidth += cells;
  });
  endWord();
  if (line !== "") endLine();
  return lines;
}
