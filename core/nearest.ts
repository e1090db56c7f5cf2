/** Nobody mistypes a longer name than this, and the comparison takes time for each letter. */
const MAX_TYPED = 60;

/**
 * The name among `known` that `typed` most likely means, or undefined if none is near. It allows
 * for slips of the fingers and for short forms. It gives no name of another thing: "mcp23017" is
 * no slip for "mcp23008", nor "--scroll" for "--serial".
 */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
  const wanted = bare(typed.slice(0, MAX_TYPED));
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of known) {
    const distance = distanceTo(bare(name), wanted);
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}

/** A flag's dashes are left out, since they would make any two flags look alike. */
function bare(name: string): string {
  return name.toLowerCase().replace(/^-+/, "");
}

/** How many slips turn `name` into `typed`, or Infinity if `typed` is another word. */
function distanceTo(name: string, typed: string): number {
  const edits = editDistance(typed, name);
  // A short form, such as "addr" or "light", is nearly as close as a single slip.
  const isShortForm = typed.length > 3 ? name.includes(typed) : typed[2] && name.startsWith(typed);
  if (isShortForm) return Math.min(edits, 1.5);
  const length = Math.max(name.length, typed.length);
  const allowed = length < 3 ? 0 : length < 7 ? 1 : length < 12 ? 2 : 3;
  return edits <= allowed && !isOtherNumber(name, typed) ? edits : Infinity;
}

/** In a part number, a digit may be dropped, doubled or swapped. A new digit makes another part. */
function isOtherNumber(name: string, typed: string): boolean {
  const [right, given] = [name, typed].map((text) => text.replace(/\D/g, ""));
  if (given.length < 3) return false;
  return editDistance(given, right) > 1 ||
    given.length === right.length && [...given].sort().join() !== [...right].sort().join();
}

/** How many letters must be added, dropped, replaced or swapped to turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 0; i < a.length; i++) {
    const [above, row] = [rows[i], [i + 1]];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? rows[i - 1][j - 1] + 1 : Infinity;
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j]), swapped));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
