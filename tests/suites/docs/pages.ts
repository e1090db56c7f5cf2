import { readdirSync, readFileSync } from "node:fs";
import process from "node:process";

export const read = (path) => readFileSync(path, "utf8");

const ALL_PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs").filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];

/** The pages to check: all, or the one that PAGE names, such as `drawing` or `README`. */
export const PAGES = ALL_PAGES.filter((page) =>
  !process.env.PAGE || page.replace(/^docs\/|\.md$/g, "") === process.env.PAGE
);
if (PAGES.length === 0) throw new Error(`There is no page "${process.env.PAGE}"`);

const BLOCK =
  /^(?:<!-- check: (.*) -->\n\n?)?```(\w*)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm;

/**
 * The code blocks of a page. A `text` block right after one is what it prints. A comment
 * `<!-- check: WORDS -->` right before one says how to check it; README.md here lists the words.
 */
export function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(BLOCK)].map((match) => {
    const [, words = "", language, code, output] = match;
    const line = text.slice(0, match.index).split("\n").length;
    const marks = Object.fromEntries(
      words.split(" ").filter(Boolean).map((word) => [...word.split("="), true].slice(0, 2)),
    );
    // Inside the package, so that "orbital-lcd" resolves to its build.
    const folder = `.cache/docs/${page.replace(/\W/g, "_")}`;
    return { place: `${page}:${line}`, line, folder, language, code, output, marks };
  });
}
