// The customary Latin spellings of alphabets. Each entry is a letter, a colon, and its spellings
// from the longest to one of a single character, for where cells are short.

/** The ways to write one letter, the customary one first. */
export type Spellings = readonly string[];

/** Spells a small letter, given those on either side of it. Undefined if it has no rule. */
export type LetterRule = (letter: string, before: string, after: string) => Spellings | undefined;

const CYRILLIC = "а:a б:b в:v г:g д:d е:e ё:yo/e ж:zh/z з:z и:i й:y к:k л:l м:m н:n о:o п:p р:r " +
  "с:s т:t у:u ф:f х:kh/h ц:ts/c ч:ch/c ш:sh/s щ:shch/sch/sh/s ъ:'/ ы:y ь:'/ э:e ю:yu/u я:ya/a " +
  "і:i ї:yi/i є:ye/e ґ:g ў:w ђ:dj/d ј:j љ:lj/l њ:nj/n ћ:c џ:dz/d ѓ:gj/g ќ:kj/k ѕ:dz/z " +
  "ә:a ғ:gh/g қ:q ң:ng/n ө:o ұ:u ү:u һ:h";

const SERBIAN = "ж:z х:h ц:c ч:c ш:s";

/** Where a language departs from Russian. */
const CYRILLIC_BY_LANGUAGE: Readonly<Record<string, string>> = {
  uk: "г:h и:y ї:i й:i є:ie/e ю:iu/u я:ia/a",
  be: "г:h",
  bg: "х:h щ:sht/st/s ъ:a ь:y",
  sr: SERBIAN,
  bs: SERBIAN,
  mk: "х:h ц:c џ:dzh/dz/d",
};

const UKRAINIAN_INITIALS = "ї:yi/i й:y є:ye/e ю:yu/u я:ya/a";

const GREEK = "α:a β:v γ:g δ:d ε:e ζ:z η:i θ:th/t ι:i κ:k λ:l μ:m ν:n ξ:x ο:o π:p ρ:r σ:s ς:s " +
  "τ:t υ:y ϋ:y φ:f χ:ch/h ψ:ps/p ω:o";

const HEBREW = "א:a ב:b ג:g ד:d ה:h ו:o ז:z ח:ch/h ט:t י:i כ:k ך:kh/k ל:l מ:m ם:m נ:n ן:n ס:s " +
  "ע:a פ:p ף:f צ:ts/z ץ:ts/z ק:k ר:r ש:sh/s ת:t";

const NORDIC = "æ:ae ø:oe å:aa";
const CROATIAN = "đ:dj";

/** Languages that write a letter out where others would only drop its mark. */
const LATIN_BY_LANGUAGE: Readonly<Record<string, string>> = {
  de: "ä:ae ö:oe ü:ue ß:ss",
  da: NORDIC,
  nb: NORDIC,
  nn: NORDIC,
  no: NORDIC,
  is: "æ:ae þ:th",
  fr: "æ:ae œ:oe",
  hr: CROATIAN,
  bs: CROATIAN,
  sr: CROATIAN,
};

function parse(entries: string): Map<string, Spellings> {
  return new Map(entries.split(" ").map((entry) => [entry[0], entry.slice(2).split("/")]));
}

/** Cyrillic: Ukrainian and Bulgarian by their official systems, Russian as in English. */
export function cyrillicRule(language: string): LetterRule {
  const own = CYRILLIC_BY_LANGUAGE[language];
  const table = parse(own ? `${CYRILLIC} ${own}` : CYRILLIC);
  if (language !== "uk") return (letter) => table.get(letter);
  const initials = parse(UKRAINIAN_INITIALS);
  return (letter, before) => {
    if (letter === "г" && before === "з") return ["gh", "g"];
    return (before === "" || before === "-" ? initials.get(letter) : undefined) ??
      table.get(letter);
  };
}

/** Greek, as in passports. */
export function greekRule(): LetterRule {
  const table = parse(GREEK);
  return (letter, before, after) => {
    // On its own this is the prefix micro, which is written `u`.
    if (letter === "μ" && before === "" && after === "") return ["u"];
    if (letter === "γ" && /[γξχ]/.test(after)) return ["n"];
    if (letter === "υ" && before === "ο") return ["u"];
    if (letter === "υ" && /[αεη]/.test(before)) {
      return /^[θκξπσςτφχψ]?$/.test(after) ? ["f"] : ["v"];
    }
    return table.get(letter);
  };
}

/** Hebrew, letter for letter. The vowels that it does not write are left out. */
export function hebrewRule(): LetterRule {
  const table = parse(HEBREW);
  return (letter, before, after) => {
    if (letter === "ו" && (before === "" || before === "ו" || after === "ו")) return ["v"];
    return letter === "י" && before === "" ? ["y"] : table.get(letter);
  };
}

/** The letters that a language of the Latin script writes out, if it has any. */
export function latinSpellings(language: string): ReadonlyMap<string, Spellings> | undefined {
  return language in LATIN_BY_LANGUAGE ? parse(LATIN_BY_LANGUAGE[language]) : undefined;
}

/** Spells each grapheme of a word by a rule, and keeps its case: `Shchuka`, but `SHCHUKA`. */
export function spellWord(
  graphemes: readonly string[],
  rule: LetterRule,
): (Spellings | undefined)[] {
  const isCapitals = graphemes.length > 1 && graphemes.every((each) => each === each.toUpperCase());
  const small = graphemes.map(baseLetter);
  return graphemes.map((grapheme, at) => {
    const spellings = rule(small[at], small[at - 1] ?? "", small[at + 1] ?? "");
    if (grapheme === grapheme.toLowerCase()) return spellings;
    return spellings?.map((text) =>
      isCapitals ? text.toUpperCase() : text.slice(0, 1).toUpperCase() + text.slice(1)
    );
  });
}

/** The small letter without its stress marks and vowel points. */
function baseLetter(grapheme: string): string {
  const small = grapheme.toLowerCase();
  return /^[\u0386-\u03ca\u03cc-\u03ce\u1f00-\u1fffѐѝ]/.test(small)
    ? small.normalize("NFD")[0]
    : small[0];
}
