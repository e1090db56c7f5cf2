import { type Cell, SPACE } from "../../glyphs/cell.ts";
import { type Claim, worthOf } from "../../glyphs/choose_pictures.ts";
import { latinSpellings } from "./alphabets.ts";
import type { Characters, Cluster, Form } from "./characters.ts";
import { KANA } from "./kana.ts";
import type { Languages } from "./languages.ts";
import { Memo } from "./memo.ts";
import type { ScriptName, Scripts, WordScript } from "./scripts.ts";

/** A word, or one grapheme outside words, with its cells in reading order. */
export interface Run {
  readonly clusters: readonly Cluster[];
  /** The character whose direction it has, for the bidirectional algorithm. */
  readonly direction: string;
  /**
   * Set on a word that is in its own script only while it has glyph slots. `withRoom` is the same
   * word in as many cells as its fallback takes.
   */
  readonly atRisk?: Claim & { readonly withRoom: Run };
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
  readonly #runs = new Memo<readonly Run[]>();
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
    this.#runs.trim(most);
    this.#letters.trim(most);
  }

  /** The runs of one word. */
  spell(graphemes: readonly string[], name: ScriptName, languages: Languages): readonly Run[] {
    const script = this.#scripts.get(name, languages);
    // Unlike single letters, the words of one text can be too many to keep.
    this.#runs.trim(1024);
    return this.#runs.get(`${script.id} ${graphemes.join("")}`, () => {
      if (name === "latin") return [this.#latin(graphemes, script)];
      const native = this.#native(graphemes, script);
      if (native) return [native];
      const readings = script.transliterate(graphemes);
      return name === "han" && this.#scripts.hasKana && languages.han === "ja"
        ? this.#japanese(graphemes, readings, script)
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

  #latin(graphemes: readonly string[], script: WordScript): Run {
    const forms = graphemes.map((grapheme): Form | null => {
      const [cell, ...more] = this.#characters.clusterOf(grapheme);
      if (more.length > 0 || this.#ownGlyphs.has(grapheme)) return null;
      const isWrittenOut = cell.bitmap && this.#writtenOut!.has(grapheme.toLowerCase());
      return isWrittenOut ? { bitmap: cell.bitmap } : { bitmap: cell.bitmap, romCode: cell.code };
    });
    const mayFallBack = forms.some((form) => form && form.romCode === undefined);
    return mayFallBack && !forms.includes(null)
      ? this.#inForms(graphemes, forms as Form[], script)
      : this.#transliterated(graphemes, graphemes);
  }

  /** A word in its own script, if each letter has a ROM byte or a picture. */
  #native(graphemes: readonly string[], script: WordScript): Run | undefined {
    const forms: Form[] = [];
    for (const grapheme of graphemes) {
      const isKana = KANA.test(grapheme) && !this.#ownGlyphs.has(grapheme);
      if (isKana && this.#scripts.hasKana) return;
      const form = this.#ownGlyphs.has(grapheme) ? {} : this.#characters.formOf(grapheme);
      if (!form) return;
      forms.push(form);
    }
    return this.#inForms(graphemes, forms, script);
  }

  /** Kana are Japanese too, so each stretch of kanji between them keeps its pictures by itself. */
  #japanese(graphemes: readonly string[], readings: readonly string[], script: WordScript): Run[] {
    const runs: Run[] = [];
    for (let start = 0, end = 0; start < graphemes.length; start = end) {
      const isKana = KANA.test(graphemes[start]);
      while (end < graphemes.length && KANA.test(graphemes[end]) === isKana) end++;
      const stretch = graphemes.slice(start, end);
      const native = isKana ? undefined : this.#native(stretch, script);
      runs.push(native ?? this.#transliterated(stretch, readings.slice(start, end)));
    }
    return runs;
  }

  #transliterated(graphemes: readonly string[], readings: readonly string[]): Run {
    const clusters = graphemes.map((grapheme, at) => {
      const spelt = this.#characters.spelt(grapheme, readings[at]);
      return this.#ownGlyphs.has(grapheme) ? this.pictured(grapheme, spelt) : spelt;
    });
    return { clusters, direction: LEFT_TO_RIGHT };
  }

  #inForms(graphemes: readonly string[], forms: readonly Form[], script: WordScript): Run {
    const direction = script.isRightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT;
    const needs = new Set<string>();
    forms.forEach(({ romCode, bitmap }, at) => {
      if (romCode === undefined) needs.add(bitmap ?? graphemes[at]);
    });
    const cellsFor = (codes: readonly number[]): Cluster[] =>
      codes.map((code, at) => {
        const [joinsBack, joinsOn] = [at > 0, at < codes.length - 1];
        const [joinsLeft, joinsRight] = script.isRightToLeft
          ? [joinsOn, joinsBack]
          : [joinsBack, joinsOn];
        const key = graphemes[at] ?? "";
        return this.#letters.get(
          `${script.id} ${key} ${code} ${+joinsLeft}${+joinsRight}`,
          (): Cell[] => {
            const { romCode, bitmap } = forms[at] ?? { romCode: SPACE };
            const letter = { script, romCode, isRoom: key === "", joinsLeft, joinsRight };
            return [{ key, code, bitmap, dispensable: romCode !== undefined, letter }];
          },
        );
      });
    if (needs.size === 0) {
      return { clusters: cellsFor(forms.map((form) => form.romCode!)), direction };
    }

    const fallback = script.fallBack(graphemes);
    // A transliteration reads from the left, whichever way the word's own letters run.
    const spelt = (width: number): Cluster[] =>
      cellsFor(script.isRightToLeft ? [...fallback.fit(width)].reverse() : fallback.fit(width));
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
    return { clusters, direction, atRisk: { pictures: [...needs], worth, withRoom } };
  }
}
