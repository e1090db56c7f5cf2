/** The last rows of a text. Blank lines count only once text follows them. */
export class Tail {
  rows: string[] = [];
  readonly #height: number;
  readonly #layOut: (line: string) => string[];
  #blanks: string[] = [];

  constructor(height: number, layOut: (line: string) => string[]) {
    this.#height = height;
    this.#layOut = layOut;
  }

  add(lines: readonly string[]): void {
    let end = lines.length;
    while (end > 0 && lines[end - 1].trim() === "") end--;
    if (end > 0) {
      const newest = lines.slice(Math.max(0, end - this.#height), end).flatMap(this.#layOut);
      this.rows = [...this.rows, ...this.#blanks.splice(0), ...newest].slice(-this.#height);
    }
    this.#blanks = this.#blanks.concat(lines.slice(end)).slice(-this.#height);
  }
}
