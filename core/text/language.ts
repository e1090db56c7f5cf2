import { invalid } from "../validate.ts";

// The form of a BCP 47 tag. `Intl` could check it too, but takes many milliseconds to start.
const TAG =
  /^(?:[a-z]{2,3}(?:-[a-z]{3})?(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?(?:-[a-z\d]{5,8}|-\d[a-z\d]{3})*(?:-[a-wyz\d](?:-[a-z\d]{2,8})+)*(?:-x(?:-[a-z\d]{1,8})+)?)$/i;

/** Returns `tag` if it is undefined or a well-formed BCP 47 language tag. */
export function checkLanguage(name: string, tag: unknown): string | undefined {
  if (tag === undefined || typeof tag === "string" && tag.length < 256 && TAG.test(tag)) return tag;
  throw invalid(name, `a BCP 47 language tag such as "de" or "uk-UA"`, tag);
}
