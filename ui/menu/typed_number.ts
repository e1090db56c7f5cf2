import type { NumberItem } from "./types.ts";

/** A telephone keypad has no point, so its star is one. */
const POINTS = [".", ",", "*"];
const MAX_DECIMALS = 10;

/** What has been typed after one more key, or undefined if that key is not for typing. */
export function typeKey({ min, max }: NumberItem, typed: string, key: string): string | undefined {
  if (key === "left" && typed !== "") return typed.slice(0, -1);
  if (POINTS.includes(key)) return typed.includes(".") ? typed : `${typed || "0"}.`;
  // A keypad has no minus either, so its hash is one, where the range has any use for it.
  if (key === "-" || key === "#") {
    return typed.startsWith("-") ? typed.slice(1) : min < 0 ? `-${typed}` : typed;
  }
  if (!/^\d$/.test(key)) return;
  const longer = (typed + key).replace(/^(-?)0(?=\d)/, "$1");
  const [whole, decimals = ""] = longer.replace("-", "").split(".");
  const mostDigits = String(Math.trunc(Math.max(max, -min))).length;
  // A digit too many starts a new number, so a keypad with no erase key can mend a slip.
  return whole.length > mostDigits || decimals.length > MAX_DECIMALS ? key : longer;
}
