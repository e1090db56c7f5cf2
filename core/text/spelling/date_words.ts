// Spells the Han words of dates and times when they have no slots. Cutting their readings short
// would make opposites alike: 午前 and 午後 both begin with `go`.

/** The signs that follow a number: `2026Y9M17D`. */
const UNITS: Readonly<Record<string, string>> = {
  年: "Y",
  月: "M",
  日: "D",
  時: "h",
  时: "h",
  点: "h",
  分: "m",
  秒: "s",
  円: "Y",
  元: "Y",
};

const HALVES: Readonly<Record<string, string>> = {
  午前: "AM",
  午後: "PM",
  上午: "AM",
  中午: "PM",
  下午: "PM",
};

/** Each day, after the signs that stand for it in Japanese and in Chinese. */
const DAYS = ["月一Mon", "火二Tue", "水三Wed", "木四Thu", "金五Fri", "土六Sat", "日天Sun"];

/** Alone, these mean "enough" or "very", and "a little", more often than they tell a time. */
const IDIOMS = ["十分", "一点"];

const DIGITS = "一二三四五六七八九";

const WEEKDAY = "[月火水木金土日]曜日?|(?:星期|周)[一二三四五六日天]";
const NUMBER = `[${DIGITS}]?十[${DIGITS}]?|[${DIGITS}]`;
const TERM = new RegExp(
  `(${WEEKDAY})|${Object.keys(HALVES).join("|")}|(${NUMBER})?([${Object.keys(UNITS).join("")}])`,
  "gy",
);

/**
 * The spellings of a word, the longest first, if it consists of the terms of dates and times.
 * `read` gives the customary reading of a weekday.
 */
export function spellDateWord(word: string, read: (term: string) => string): string[] | undefined {
  const terms = [...word.matchAll(TERM)];
  if (terms.map(([term]) => term).join("") !== word || IDIOMS.includes(word)) return;
  // Two units in a row, as in 日時 or 月日, are an ordinary word.
  const isBareUnit = (at: number): boolean => terms[at]?.[0] in UNITS;
  if (terms.some((_, at) => at > 0 && isBareUnit(at))) return;
  const spell = (weekdayOf: (term: string) => string): string[] =>
    terms.map(([term, weekday, number, unit]) =>
      weekday ? weekdayOf(term) : HALVES[term] ?? valueOf(number) + UNITS[unit]
    );
  const hasWeekday = terms.some(([, weekday]) => weekday);
  return [
    spell(read).join(hasWeekday ? " " : ""),
    spell(dayOf).join(hasWeekday ? " " : ""),
    spell(dayOf).join(""),
  ];
}

function dayOf(weekday: string): string {
  const sign = weekday.includes("曜") ? weekday[0] : weekday.at(-1)!;
  return DAYS.find((day) => day.includes(sign))!.slice(2);
}

/** The digits of a number from 一 to 九十九. */
function valueOf(number: string | undefined): string {
  if (number === undefined) return "";
  const digit = (sign: string): number => DIGITS.indexOf(sign) + 1;
  const [tens, ones] = number.split("十");
  return ones === undefined
    ? `${digit(tens)}`
    : `${tens ? digit(tens) : 1}${ones ? digit(ones) : 0}`;
}
