/** Nobody mistypes a longer name than this, and the comparison takes time for each letter. */
const MAX_TYPED = 60;

/** The share of a name's letters that may be wrong before a suggestion would mislead. */
const MAX_WRONG = 0.6;

/** The name among `known` that `typed` most likely means, or undefined if none is near. */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
  const wanted = typed.slice(0, MAX_TYPED).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of known) {
    const letters = name.toLowerCase();
    const edits = editDistance(wanted, letters);
    // A name that was cut short, such as "addr", is as near as a single slip.
    const distance = wanted.length > 2 && letters.includes(wanted) ? Math.min(edits, 1.5) : edits;
    if (distance < least && distance <= name.length * MAX_WRONG) {
      [nearest, least] = [name, distance];
    }
  }
  return nearest;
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
