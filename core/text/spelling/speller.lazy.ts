import { SLOTS } from "../../glyphs/bitmap.ts";
import { choosePictures, worthOf } from "../../glyphs/choose_pictures.ts";
import { Characters, type Cluster, type Repertoire } from "./characters.ts";
import { DIRECTION_MARKS, scanGraphemes } from "./graphemes.ts";
import { type Languages, languagesOf } from "./languages.ts";
import { Memo } from "./memo.ts";
import { type ScriptName, scriptNameOf, Scripts } from "./scripts.ts";
import type { Sources } from "./sources.ts";
import { LEFT_TO_RIGHT, RIGHT_TO_LEFT, type Run, Words } from "./words.ts";

export { scanGraphemes };

/** Punctuation that does not end a word when a letter follows it: `п'ять`, `км/ч`. */
const JOINER = /^['’ʼ"./·\-‐]$/;

const MAY_RUN_RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufefc]/;

/** A line with more such words than this is longer than any row, so it will be cut or scrolled. */
const MAX_WORDS_AT_RISK = 32;

/** Turns any text into the cells of one display. */
export class Speller {
  readonly #characters: Characters;
  readonly #words: Words;
  readonly #sources: Sources;
  readonly #tag: string;
  readonly #ownGlyphs = new Set<string>();
  readonly #singles = new Memo<Run | ScriptName>();

  constructor(repertoire: Repertoire, tag: string, sources: Sources) {
    const characters = this.#characters = new Characters(repertoire, sources);
    const { latin } = languagesOf("", tag);
    this.#words = new Words(characters, new Scripts(characters, sources), this.#ownGlyphs, latin);
    this.#sources = sources;
    this.#tag = tag;
  }

  /** Visits the controls, and the clusters between them from left to right. */
  spell(text: string, visit: (piece: Cluster | string) => void): void {
    this.#eachLine(text, visit, (line) => {
      const isMixed = line.some((run) => run.direction === RIGHT_TO_LEFT);
      if (isMixed) return this.#visitReordered(line, visit);
      for (const { clusters } of line) {
        for (const cluster of clusters) if (cluster.length > 0) visit(cluster);
      }
    });
  }

  /** Whether a text begins on the right. */
  isRightToLeft(text: string): boolean {
    if (!MAY_RUN_RIGHT_TO_LEFT.test(text)) return false;
    let directions = "";
    this.#eachLine(
      text,
      () => {},
      (line) => directions += line.map((run) => run.direction).join(""),
    );
    return directions.includes(RIGHT_TO_LEFT) && this.#sources.bidi.startsRightToLeft(directions);
  }

  /** The cells of one character by itself. */
  clusterOf(char: string): Cluster {
    return this.#characters.clusterOf(char);
  }

  /** Notes that the program has its own picture for a grapheme. */
  usePicture(grapheme: string): void {
    if (this.#ownGlyphs.has(grapheme)) return;
    this.#ownGlyphs.add(grapheme);
    this.#singles.trim(0);
    this.#words.trim(0);
  }

  #eachLine(
    text: string,
    visitControl: (control: string) => void,
    visit: (line: Run[]) => void,
  ): void {
    this.#characters.trim();
    this.#words.trim();
    this.#singles.trim();
    let found: Languages | undefined;
    const languages = (): Languages => found ??= languagesOf(text, this.#tag);
    let graphemes: string[] = [];
    const endLine = (): void => {
      visit(makeRoom(this.#runsOf(graphemes, languages)));
      graphemes = [];
    };
    scanGraphemes(text, (grapheme) => {
      if (grapheme >= " ") return void graphemes.push(grapheme);
      endLine();
      visitControl(grapheme);
    }, (mark) => graphemes.push(mark));
    endLine();
  }

  #runsOf(graphemes: readonly string[], languages: () => Languages): Run[] {
    const runs: Run[] = [];
    const kindAt = (at: number): Run | ScriptName | undefined =>
      at < graphemes.length ? this.#kindOf(graphemes[at]) : undefined;
    for (let start = 0, end = 1; start < graphemes.length; start = end++) {
      const kind = kindAt(start)!;
      if (typeof kind !== "string") {
        runs.push(kind);
        continue;
      }
      const joins = kind === "cyrillic" || kind === "greek" || kind === "hebrew";
      while (
        kindAt(end) === kind || joins && kindAt(end + 1) === kind && JOINER.test(graphemes[end])
      ) end++;
      for (const run of this.#words.spell(graphemes.slice(start, end), kind, languages())) {
        runs.push(run);
      }
    }
    return runs;
  }

  /** The script of a grapheme that is spelt with its word, or else its own run. */
  #kindOf(grapheme: string): Run | ScriptName {
    return this.#singles.get(grapheme, () => {
      if (DIRECTION_MARKS.has(grapheme)) return { clusters: [[]], direction: grapheme };
      const name = grapheme < "\x80" && grapheme.length === 1
        ? /[a-z]/i.test(grapheme) ? "latin" : undefined
        : scriptNameOf(grapheme);
      if (name && (name !== "latin" || this.#words.spellsLatin)) return name;
      const cluster = this.#ownGlyphs.has(grapheme)
        ? this.#words.pictured(grapheme)
        : this.#characters.clusterOf(grapheme);
      // A bar must keep its direction, and an emoji has none.
      const direction = cluster[0].widget
        ? LEFT_TO_RIGHT
        : grapheme >= "\ud800"
        ? "!"
        : grapheme[0];
      return {
        clusters: [cluster],
        direction: /[\u05d0-\u05ff\u2029]/.test(direction) ? "!" : direction,
      };
    });
  }

  /** Spaces at either end stay there, since they set the text apart from what is beside it. */
  #visitReordered(line: readonly Run[], visit: (cluster: Cluster) => void): void {
    const clusters = line.flatMap((run) => run.clusters);
    const units = line.map((run) => run.direction.repeat(run.clusters.length)).join("");
    let [start, end] = [0, units.length];
    while (units[start] === " ") visit(clusters[start++]);
    while (units[end - 1] === " ") end--;
    const { order, mirrored } = this.#sources.bidi.visualOrder(units.slice(start, end));
    for (const index of order) {
      const mirror = this.#ownGlyphs.has(units[start + index]) ? undefined : mirrored.get(index);
      const cluster = mirror ? this.#characters.clusterOf(mirror) : clusters[start + index];
      if (cluster.length > 0) visit(cluster);
    }
    while (end < units.length) visit(clusters[end++]);
  }
}

/**
 * If a line needs more pictures than a display holds, some of its words are sure to fall back.
 * Those get the cells that their transliteration takes.
 */
function makeRoom(line: Run[]): Run[] {
  const atRisk = line.filter((run) => run.atRisk);
  if (atRisk.length === 0) return line;
  const claims = atRisk.length > MAX_WORDS_AT_RISK ? [] : atRisk.map(({ atRisk, clusters }) => {
    const { needs, fallback: { keepsScript, width } } = atRisk!;
    const letters = clusters.length;
    const worth = worthOf({ keepsScript, isStaying: false, isTight: width > letters, letters });
    return { pictures: needs, worth };
  });
  const needed = new Set<string>();
  for (const run of atRisk) for (const need of run.atRisk!.needs) needed.add(need);
  if (needed.size <= SLOTS) return line;
  const chosen = choosePictures(claims, SLOTS);
  return line.map((run) => {
    if (!run.atRisk || run.atRisk.needs.every((need) => chosen.has(need))) return run;
    return { clusters: run.atRisk.withRoom(), direction: run.direction };
  });
}
