/**
 * The rows that fit into `height`, once `wrap` has broken up those that are text. With `keepsRest`,
 * the text that is left over joins the last row, where it can scroll.
 */
export function fitRows<Other>(
  rows: readonly (string | Other)[],
  height: number,
  keepsRest: boolean,
  wrap?: (text: string) => string[],
): (string | Other)[] {
  const fitted: (string | Other)[] = [];
  for (const row of rows) {
    const wraps = wrap && fitted.length < height && typeof row === "string" && row.trim();
    fitted.push(...wraps ? wrap(row) : [row]);
  }
  const rest = fitted.slice(height - 1);
  if (keepsRest && rest.length > 1 && rest.every((row) => typeof row === "string")) {
    fitted[height - 1] = rest.filter((row) => row.trim()).join(" ");
  }
  return fitted.slice(0, height);
}
