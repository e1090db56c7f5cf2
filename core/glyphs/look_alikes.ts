/** Groups of characters that have the same shape in a cell. */
const TWINS = [
  // Latin, then Cyrillic, then Greek.
  "AАΑ BВΒ CС EЕΕ HНΗ IІӀΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YҮΥ ZΖ",
  "aа cс eе hһ iі jј oоο pр sѕ xх yу ËЁ ëё ÏЇΪ ïї ŸΫ óό ÐĐ ĸκ ГΓ ПΠ∏ ФΦ ƏӘ əә ΘӨ",
  "\u03bc\u00b5 Δ∆ Σ∑ ·∙⋅･・ ↲↵⏎ ▶► ◀◄ ♥❤ ✓✔✅ ✗✘❌ ━▬ ★⭐",
  "↑⬆ ↓⬇ ←⬅ →➡➔➜ ↕⇅ ⇄⇆ ↻⟳🔄🔃 ↺⟲ ▲🔼🔺▴ ▼🔽🔻▾ ●⬤⚫🔴 ○◯⚪ ■◼⬛ □◻⬜ ◉🔘 ⌂🏠🏡 ⌛⏳ 🕒⌚⏱⏲",
  "☀☼🌞🔆 ☁🌥 ⛅🌤 🌧🌦 ⛈🌩 ❄❅❆ ☂☔ 🌙☽🌛 🌫🌁 💨🌬 ♪🎵 ♫🎶 ✉📧 ☎📞 ⛔🚫 📁📂 ☑🗹 ☺🙂😊 ☹🙁",
];

/** For each character, those that it can stand in for although it is not quite the same. */
const STAND_INS: Readonly<Record<string, string>> = {
  "'": "‘’‚‛′ʼʻ´΄׳",
  '"': "“”„‟″״",
  "-": "‐‑‒–—―−⁃─־━┄┈╌➖",
  "<": "‹⟨",
  ">": "›⟩",
  "/": "⁄∕",
  "|": "│∣┃┆┊╎",
  "*": "∗",
  "=": "═",
  "!": "❗❕",
  "?": "❓❔",
  "+": "➕",
  "z": "💤",
  "$": "💲💵💰",
  ",": "、､،٬",
  ".": "。｡٫।۔",
  "[": "「｢『【",
  "]": "」｣』】",
  "%": "٪",
  "┌": "┏",
  "┐": "┓",
  "└": "┗",
  "┘": "┛",
  "├": "┣",
  "┤": "┫",
  "┬": "┳",
  "┴": "┻",
  "┼": "╋",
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

/** Each group is a built-in picture, and then the characters that it also serves for. */
const RELATIVES = [
  "⛄☃ 💧💦 🌅🌄🌇 ☀🔅 ★🌟✨ ⚡🗲",
  // As in the crescent, the dots are the part of the moon that is lit.
  "○🌑🌚 🌙🌒 ◑🌓 ●🌕🌝 ◐🌗 🌘🌜☾",
  "▶▸⏵➤➢ ◀◂⏴ ▲⏶ ▼⏷ ▷▹▻ ◁◃◅ △▵ ▽▿ ♪♩ ♫♬🎼 🔊📢📣🕪 🔉🕩 🔈🕨 🎤🎙 💿📀 ↻♻",
  "✓🗸 ✗✖✕🗙🗴 ☒❎🗷🗵⊠ ⛔🛑 ⚠🚨 🔒🔐🔏 🔑🗝 🛜📡 📅📆🗓 ✉📩📨 💻🖥 📱📲 🔧🛠",
  "🕒🕐🕑🕓🕔🕕🕖🕗🕘🕙🕚🕛🕜🕝🕞🕟🕠🕡🕢🕣🕤🕥🕦🕧🕰 ♥💚💙💛💜🧡🖤 ♡🤍💔",
  // The colours of lamps become patterns, so that a change of state can be seen.
  "◉🟢◎ ◐🟡 ◑🟠 ◒🔵 ◓🟣🟤 ■🟥◾ ▣🟩🔳 ◧🟨 ◨🟧 ▦🟦🟪🟫 □◽▢🔲 ○◌◦⭕ ◆🔶🔷🔸🔹⬥ ◇◊⬦ ●⬢ ○⬡",
  "→⟶⮕⭢⇢➙➝➞ ←⟵⭠⇠ ↑⭡⇡ ↓⭣⇣ ↗⬈➚📈 ↘⬊➘📉 ↖⬉ ↙⬋ ↔⟷⇔⬌ ↕⇕⬍⇵ ⇧⇑ ⇩⇓ ⇒⟹ ⇐⟸ ⇄⇋⇌ ↪↳ ⇦⌫",
  "│┃ €💶 £₤💷 ¥💴 ÷➗",
];

let alikes: Map<string, string[]> | undefined;

function listAlikes(): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  for (const group of TWINS.join(" ").split(" ")) {
    for (const char of group) lists.set(char, [...group]);
  }
  const relatives = RELATIVES.join(" ").split(" ").map((
    [first, ...rest],
  ) => [first, rest.join("")]);
  for (const [standIn, chars] of [...Object.entries(STAND_INS), ...relatives]) {
    for (const char of chars) lists.set(char, [...lists.get(char) ?? [], standIn]);
  }
  return lists;
}

/** Looks up a character, and failing that each one that can be shown in its place. */
export function findAlike<T>(char: string, lookUp: (char: string) => T | undefined): T | undefined {
  let found = lookUp(char);
  if (found !== undefined) return found;
  for (const alike of (alikes ??= listAlikes()).get(char) ?? []) found ??= lookUp(alike);
  return found;
}
