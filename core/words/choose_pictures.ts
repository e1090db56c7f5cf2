/** A word that is in its own script only if it gets all of its pictures. */
export interface Claim {
  /** The pictures that it lacks, each once. */
  readonly pictures: readonly string[];
  readonly worth: number;
}

/** What makes one word more deserving than another. */
export interface Merits {
  /** Without pictures it would still be in its own script. */
  readonly keepsScript: boolean;
  /** It is in its own script now. */
  readonly isStaying: boolean;
  /** Its transliteration needs more cells than it has. */
  readonly isTight: boolean;
  readonly letters: number;
}

/** The search is exact for any screen of real words. This bounds its time on the others. */
const MAX_STEPS = 3000;

/** The number of words in their own script counts most, and each later merit only breaks ties. */
export function worthOf({ keepsScript, isStaying, isTight, letters }: Merits): number {
  return (keepsScript ? 1e9 : 1e12) + (isStaying ? 1e6 : 0) + (isTight ? 1e3 : 0) + letters;
}

/** Picks at most `budget` pictures, such that the words that they complete are worth the most. */
export function choosePictures(claims: readonly Claim[], budget: number): Set<string> {
  let best: readonly string[] = [];
  let bestWorth = 0;
  let steps = 0;

  const search = (open: readonly Claim[], chosen: readonly string[], worth: number): void => {
    steps++;
    const options: Claim[] = [];
    let promise = 0;
    for (const claim of open) {
      const pictures = claim.pictures.filter((picture) => !chosen.includes(picture));
      if (pictures.length === 0) worth += claim.worth;
      else if (chosen.length + pictures.length <= budget) {
        options.push({ pictures, worth: claim.worth });
        promise += claim.worth;
      }
    }
    if (worth > bestWorth) [best, bestWorth] = [chosen, worth];
    // The cheapest words come first, so that a search that is cut short has a good answer.
    options.sort((a, b) => b.worth / b.pictures.length - a.worth / a.pictures.length);
    options.some((option, index) => {
      if (worth + promise <= bestWorth || steps > MAX_STEPS) return true;
      search(options.slice(index + 1), [...chosen, ...option.pictures], worth + option.worth);
      promise -= option.worth;
    });
  };

  search(claims, [], 0);
  return new Set(best);
}
