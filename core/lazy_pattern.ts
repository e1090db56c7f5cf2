/**
 * A regular expression that is compiled at its first use. In a literal, a Unicode class such as
 * `\p{L}` is looked up when the file is loaded, and so delays every program's start.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => pattern ??= new RegExp(source, flags);
}
