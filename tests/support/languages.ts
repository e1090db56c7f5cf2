/** A line of each language, and how the glass reads where a twin or a transliteration stands in. */
export const LANGUAGES = [
  { name: "German", text: "Größe: Äpfel & Öl" },
  { name: "French", text: "Ça gèle à Noël, été" },
  { name: "Polish", text: "Zażółć gęślą" },
  { name: "Czech", text: "Příliš žluťoučký" },
  { name: "Turkish", text: "Günaydın, İş çağı" },
  { name: "Russian", text: "Привет, мир!", onGlass: { a02: "Пpивeт, миp!", all: "Πpивeт, миp!" } },
  { name: "Greek", text: "Καλημέρα κόσμε", onGlass: { all: "Kαλημέρα κóσμε" } },
  { name: "Katakana", text: "コンニチハ", onGlass: { a00: "ｺﾝﾆﾁﾊ", all: "konnichiha" } },
];
