/** The rule that a command's parameter broke, if it is outside its range. */
export function outside(name: string, value: number, min: number, max: number): string | undefined {
  if (value < min || value > max) return `${name} ${value} is outside ${min}..${max}`;
}
