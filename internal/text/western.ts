/** The letters beyond ASCII of each language that Windows-1252 serves. */
const ALPHABETS = [
  "àâæçéèêëîïôœùûüÿ", // French
  "äöüßé", // German
  "áéíñóúüªº", // Spanish
  "áàâãçéêíóôõúü", // Portuguese
  "àèéìíòóùú", // Italian and Gaelic
  "åäöæøé", // Danish, Norwegian and Swedish
  "áðéíóúýþæöø", // Icelandic and Faroese
  "äöõüšž", // Finnish and Estonian
];

/** Signs that may stand anywhere, even between two letters. */
const SEPARATORS = /[^A-Za-z\x80-\uffff]|[\xa0\xad–—…•·×÷°€’‘´“”„«»]/;

/** A word: letters, with the signs that may lead and follow them. */
const WORD = /^[¿¡£¥¢§¶©®±¼½¾‹‚†‡]*([A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽžŸµªº]*)[©®™¹²³›†‡£¥¢‰¼½¾±¶]*$/;

/** Signs alone, as in a rule or a list of currencies. */
const SIGNS = /^[¡-¿‚ƒ†‡ˆ‰‹›˜™]*$/;

/** The five bytes to which Windows-1252 gives no character. They count twice. */
const UNASSIGNED = /[\x81\x8d\x8f\x90\x9d]/g;

/** Three characters of Shift_JIS in a row, whose first bytes would pass for quotes and dashes. */
const KANJI = /(?:[ˆ‰Š‹ŒŽ‘’“”•–—˜][@-~\x80-\uffff]){3,}/g;

/** The top or bottom of a DOS frame. A line without corners may be a row of one capital. */
const BOX_DRAWING = /[ÉÈÌ]Í{3,}[»¼¹]|[ÚÀÃ]Ä{3,}[¿Ù´]/g;

/**
 * How many of the characters beyond ASCII stand in words that no Western language could have.
 * `text` has been read as Windows-1252, which turns any other encoding into such words.
 */
export function countStrange(text: string): number {
  let count = text.match(UNASSIGNED)?.length ?? 0;
  for (const run of text.match(KANJI) ?? []) {
    // Real quotes and dashes are of a few kinds, and have only plain letters between them.
    const kinds = new Set(run.replace(/\p{ASCII}/gu, "")).size;
    if (kinds > 4 && /[^‘’“”•–—A-Za-zà-ÿ]/.test(run)) count += kinds;
  }
  for (const run of text.match(BOX_DRAWING) ?? []) count += run.length;
  for (const word of text.split(SEPARATORS)) {
    const special = word.replace(/[A-Za-z]/g, "").length;
    if (special > 0 && !isWestern(word)) count += special;
  }
  return count;
}

function isWestern(word: string): boolean {
  if (SIGNS.test(word)) return true;
  const letters = WORD.exec(word)?.[1];
  if (letters === undefined) return false;
  return (letters.match(/[^A-Za-z]{3,}/g) ?? []).every((run) => {
    // A line that tries a display out may join a few letters of each of several languages, but
    // it does not look like a name.
    const isName = run === letters && /^\p{Lu}\p{Ll}+$/u.test(run);
    const allowed = isName ? 1 : Math.ceil(run.length / (run.length < 8 ? 3 : 2.5));
    return alphabetsNeeded(run.toLowerCase()) <= allowed || isListing(run);
  });
}

/** How many pieces a run of letters falls into, if each piece must be of one language. */
function alphabetsNeeded(run: string): number {
  let count = 0;
  let fitting: string[] = [];
  for (const letter of run) {
    fitting = fitting.filter((alphabet) => alphabet.includes(letter));
    if (fitting.length > 0) continue;
    fitting = ALPHABETS.filter((alphabet) => alphabet.includes(letter));
    count++;
  }
  return count;
}

/** Whether letters are in the code page's order, as in a line that tries a display out. */
function isListing(run: string): boolean {
  return run.length > 3 && [...run].every((letter, at) => at === 0 || letter > run[at - 1]);
}
