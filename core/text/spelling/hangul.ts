// Korean in the Revised Romanization. A syllable's code point encodes its initial consonant, its
// vowel and its final consonant, and the three lists below are in Unicode's order.
const FIRST_SYLLABLE = 0xac00;
const INITIALS = "g,kk,n,d,tt,r,m,b,pp,s,ss,,j,jj,ch,k,t,p,h".split(",");
const VOWELS = "a,ae,ya,yae,eo,e,yeo,ye,o,wa,wae,oe,yo,u,wo,we,wi,yu,eu,ui,i".split(",");

/** Each final as it is usually written and, after a slash, as it is written before a vowel. */
const FINALS = (",k/g,k/kk,k/ks,n,n/nj,n,t/d,l/r,k/lg,m/lm,l/lb,l/ls,l/lt,p/lp,l/r,m,p/b,p/ps," +
  "t/s,t/ss,ng,t/j,t/ch,k,t,p,t/").split(",");

/** What a final becomes before `n`, `m` or `r`. */
const NASALS: Readonly<Record<string, string>> = { k: "ng", t: "n", p: "m" };

interface Syllable {
  readonly initial: string;
  readonly vowel: string;
  readonly final: string;
  readonly finalBeforeVowel: string;
}

function readSyllable(grapheme = ""): Syllable | undefined {
  if (!/^[가-힣]/.test(grapheme)) return;
  const index = grapheme.charCodeAt(0) - FIRST_SYLLABLE;
  const [final, finalBeforeVowel = final] = FINALS[index % FINALS.length].split("/");
  const pair = Math.floor(index / FINALS.length);
  const initial = INITIALS[Math.floor(pair / VOWELS.length)];
  return { initial, vowel: VOWELS[pair % VOWELS.length], final, finalBeforeVowel };
}

/**
 * The spelling of the grapheme at `at` of a word, or undefined if it is not a Korean syllable.
 * It starts with a capital, so that a reader can tell where each syllable begins.
 */
export function spellHangul(word: readonly string[], at: number): string | undefined {
  const syllable = readSyllable(word[at]);
  if (!syllable) return;
  const initial = initialAfter(readSyllable(word[at - 1])?.final, syllable.initial);
  const spelt = initial + syllable.vowel +
    finalBefore(syllable, readSyllable(word[at + 1])?.initial);
  return spelt[0].toUpperCase() + spelt.slice(1);
}

function initialAfter(final: string | undefined, initial: string): string {
  if (initial === "r" && final) return final === "l" || final === "n" ? "l" : "n";
  return initial === "n" && final === "l" ? "l" : initial;
}

function finalBefore({ final, finalBeforeVowel }: Syllable, initial: string | undefined): string {
  if (initial === "") return finalBeforeVowel;
  if (initial === "r" && final === "n") return "l";
  return initial === "n" || initial === "m" || initial === "r" ? NASALS[final] ?? final : final;
}
