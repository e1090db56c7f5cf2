/** Characters of different scripts that have the same shape. */
const TWINS = [
  // Latin, then Cyrillic, then Greek.
  "AАΑ BВΒ CС EЕΕ HНΗ IІӀΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YҮΥ ZΖ",
  "aа cс eе hһ iі jј oоο pр sѕ xх yу ËЁ ëё ÏЇΪ ïї ŸΫ óό ÐĐ ĸκ ГΓ ПΠ∏ ФΦ",
  "\u03bc\u00b5 Δ∆ Σ∑ ·∙⋅･・ ↲↵⏎ ▶► ◀◄ ♥❤ ✓✔✅ ✗✘❌ ━▬ ★⭐",
].join(" ").split(" ");

/** For each character, those that it can stand in for although it is not quite the same. */
const STAND_INS: Readonly<Record<string, string>> = {
  "'": "‘’‚‛′ʼʻ´΄",
  '"': "“”„‟″",
  "-": "‐‑‒–—―−⁃─",
  "<": "‹⟨",
  ">": "›⟩",
  "/": "⁄∕",
  "|": "│∣",
  "*": "∗",
  ":": "∶",
  "`": "ˋ",
  "^": "ˆ",
  "~": "∼˜〜",
  "·": "\u0387",
  "°": "º˚",
  "ﾟ": "°º˚",
  "β": "ß",
  "Ş": "Ș",
  "ş": "ș",
  "Ţ": "Ț",
  "ţ": "ț",
};

const alikes = new Map<string, string[]>();
for (const group of TWINS) for (const char of group) alikes.set(char, [...group]);
for (const [standIn, chars] of Object.entries(STAND_INS)) {
  for (const char of chars) alikes.set(char, [...alikes.get(char) ?? [], standIn]);
}

/** Looks up a character, and failing that each one that can be shown in its place. */
export function findAlike<T>(char: string, table: ReadonlyMap<string, T>): T | undefined {
  for (const candidate of [char, ...alikes.get(char) ?? []]) {
    if (table.has(candidate)) return table.get(candidate);
  }
}
