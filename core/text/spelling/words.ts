import { type Cell, type Sign, SPACE } from "../../glyphs/cell.ts";
import { type Claim, worthOf } from "../../words/choose_pictures.ts";
import { latinSpellings } from "./alphabets.ts";
import type { Characters, Cluster, Form } from "./characters.ts";
import { KANA } from "./kana.ts";
import type { Languages } from "./languages.ts";
import { Memo } from "./memo.ts";
import type { ScriptName, Scripts, WordScript } from "./scripts.ts";

/** A word, or one grapheme outside words, with its cells in reading order. */
export interface Token {
  readonly clusters: readonly Cluster[];
  /** The character whose direction it has, for the bidirectional algorithm. */
  readonly direction: string;
  /**
   * Set on a word that is in its own script only while it has glyph slots. `withRoom` is the same
   * word in as many cells as its fallback takes. `withRoomAfter` takes in the punctuation mark that
   * follows the word, so that the room does not part them.
   */
  readonly atRisk?: Claim & { readonly withRoom: Token; withRoomAfter(mark: Cell): Token };
}

/** The direction of a word that is read from the left. */
export const LEFT_TO_RIGHT = "a";

/** The direction of a word that is read from the right. */
export const RIGHT_TO_LEFT = "א";

/** Turns words into cells. */
export class Words {
  readonly #characters: Characters;
  readonly #scripts: Scripts;
  readonly #ownGlyphs: ReadonlySet<string>;
  readonly #tokens = new Memo<readonly Token[]>();
  readonly #letters = new Memo<Cluster>();
  readonly #writtenOut: ReadonlyMap<string, unknown> | undefined;

  constructor(
    characters: Characters,
    scripts: Scripts,
    ownGlyphs: ReadonlySet<string>,
    language: string,
  ) {
    this.#characters = characters;
    this.#scripts = scripts;
    this.#ownGlyphs = ownGlyphs;
    this.#writtenOut = latinSpellings(language);
  }

  /** Whether words of the Latin script can fall back as a whole. */
  get spellsLatin(): boolean {
    return this.#writtenOut !== undefined;
  }

  /** Forgets what it has worked out, if there is more of that than `most`. */
  trim(most?: number): void {
    this.#tokens.trim(most);
    this.#letters.trim(most);
  }

  /** The tokens of one word. Cells that are shared with other words do not know their own. */
  spell(
    graphemes: readonly string[],
    name: ScriptName,
    languages: Languages,
    sharesCells: boolean,
  ): readonly Token[] {
    const script = this.#scripts.get(name, languages);
    // Unlike single letters, the words of one text can be too many to keep.
    this.#tokens.trim(1024);
    return this.#tokens.get(`${script.id} ${sharesCells} ${graphemes.join("")}`, () => {
      if (name === "latin") return [this.#latin(graphemes, script, sharesCells)];
      const inScript = this.#inScript(graphemes, script, sharesCells);
      if (inScript) return [inScript];
      const readings = script.transliterate(graphemes);
      return name === "han" && this.#scripts.hasKana && languages.han === "ja"
        ? this.#japanese(graphemes, readings, script, sharesCells)
        : [this.#transliterated(graphemes, readings)];
    });
  }

  /** The one cell of a grapheme that has the program's own picture, outside a word. */
  pictured(grapheme: string, spelt?: Cluster): Cluster {
    return this.#letters.get(grapheme, () => {
      const { code } = spelt?.[0] ?? this.#characters.clusterOf(grapheme)[0];
      return [{ key: grapheme, code }];
    });
  }

  #latin(graphemes: readonly string[], script: WordScript, sharesCells: boolean): Token {
    const forms = graphemes.map((grapheme): Form | null => {
      const [cell, ...more] = this.#characters.clusterOf(grapheme);
      if (more.length > 0 || this.#ownGlyphs.has(grapheme)) return null;
      const isWrittenOut = cell.bitmap && this.#writtenOut!.has(grapheme.toLowerCase());
      return isWrittenOut ? { bitmap: cell.bitmap } : { bitmap: cell.bitmap, romCode: cell.code };
    });
    const mayFallBack = forms.some((form) => form && form.romCode === undefined);
    return mayFallBack && !forms.includes(null)
      ? this.#inForms(graphemes, forms as Form[], script, sharesCells)
      : this.#transliterated(graphemes, graphemes);
  }

  /** A word in its own script, if each letter has a ROM byte or a picture. */
  #inScript(
    graphemes: readonly string[],
    script: WordScript,
    sharesCells: boolean,
  ): Token | undefined {
    const forms: Form[] = [];
    for (const grapheme of graphemes) {
      const isKana = KANA.test(grapheme) && !this.#ownGlyphs.has(grapheme);
      if (isKana && this.#scripts.hasKana) return;
      const form = this.#ownGlyphs.has(grapheme) ? {} : this.#characters.formOf(grapheme);
      if (!form) return;
      forms.push(form);
    }
    return this.#inForms(graphemes, forms, script, sharesCells);
  }

  /** Kana are Japanese too, so each stretch of kanji between them keeps its pictures by itself. */
  #japanese(
    graphemes: readonly string[],
    readings: readonly string[],
    script: WordScript,
    sharesCells: boolean,
  ): Token[] {
    const tokens: Token[] = [];
    for (let start = 0, end = 0; start < graphemes.length; start = end) {
      const isKana = KANA.test(graphemes[start]);
      while (end < graphemes.length && KANA.test(graphemes[end]) === isKana) end++;
      const stretch = graphemes.slice(start, end);
      const inScript = isKana ? undefined : this.#inScript(stretch, script, sharesCells);
      tokens.push(inScript ?? this.#transliterated(stretch, readings.slice(start, end)));
    }
    return tokens;
  }

  #transliterated(graphemes: readonly string[], readings: readonly string[]): Token {
    const clusters = graphemes.map((grapheme, at) => {
      const spelt = this.#characters.spelt(grapheme, readings[at]);
      return this.#ownGlyphs.has(grapheme) ? this.pictured(grapheme, spelt) : spelt;
    });
    return { clusters, direction: LEFT_TO_RIGHT };
  }

  #inForms(
    graphemes: readonly string[],
    forms: readonly Form[],
    script: WordScript,
    sharesCells: boolean,
  ): Token {
    const direction = script.isRightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT;
    const needs = new Set<string>();
    forms.forEach(({ romCode, bitmap }, at) => {
      if (romCode === undefined) needs.add(bitmap ?? graphemes[at]);
    });
    const cellsFor = (codes: readonly number[], mark?: Cell): Cluster[] => {
      const keys = mark ? [...graphemes, mark.key] : graphemes;
      const allForms = mark ? [...forms, { romCode: mark.code }] : forms;
      const cells = (mark ? [...codes, mark.code] : codes).map((code, at, { length }) =>
        this.#letter(script, keys[at] ?? "", allForms[at], code, [at > 0, at < length - 1])
      );
      return sharesCells ? cells : withPlaces(cells, script.isRightToLeft);
    };
    if (needs.size === 0) {
      return { clusters: cellsFor(forms.map((form) => form.romCode!)), direction };
    }

    const fallback = script.fallBack(graphemes);
    // A transliteration reads from the left, whichever way the word's own letters run.
    const spelt = (width: number, mark?: Cell): Cluster[] =>
      cellsFor(
        script.isRightToLeft ? [...fallback.fit(width)].reverse() : fallback.fit(width),
        mark,
      );
    const letters = graphemes.length;
    const clusters = spelt(letters);
    const isTight = fallback.width > letters;
    const worth = worthOf({
      keepsScript: fallback.keepsScript,
      isStaying: false,
      isTight,
      letters,
    });
    const withRoom = { clusters: isTight ? spelt(fallback.width) : clusters, direction };
    const withRoomAfter = (mark: Cell): Token => ({
      clusters: spelt(fallback.width, mark),
      direction,
    });
    return {
      clusters,
      direction,
      atRisk: { pictures: [...needs], worth, withRoom, withRoomAfter },
    };
  }

  /** One cell of a word. `joins` says whether the word goes on before it and after it. */
  #letter(
    script: WordScript,
    key: string,
    form: Form | undefined,
    code: number,
    joins: boolean[],
  ): Cluster {
    const [joinsLeft, joinsRight] = script.isRightToLeft ? joins.reverse() : joins;
    return this.#letters.get(`${script.id} ${key} ${code} ${+joinsLeft}${+joinsRight}`, () => {
      const { romCode, bitmap } = form ?? { romCode: SPACE };
      const letter = { script, romCode, isRoom: key === "", joinsLeft, joinsRight };
      return [{ key, code, bitmap, dispensable: romCode !== undefined, letter }];
    });
  }
}

/** Tells each cell its word, so that a part of the word gets the form that the whole would. */
function withPlaces(clusters: readonly Cluster[], isRightToLeft: boolean): Cluster[] {
  const word: Sign[] = clusters.flat();
  if (isRightToLeft) word.reverse();
  return clusters.map(([cell], index) => {
    const at = isRightToLeft ? word.length - 1 - index : index;
    return [{ ...cell, letter: { ...cell.letter!, place: { word, at } } }];
  });
}
