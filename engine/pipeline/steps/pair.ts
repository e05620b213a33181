const PAIR = /^("(?:[^"]|"")+"(?=\s*(?:=|$))|[^="]+(?==|$))\s*(?:=(.*))?$/s;

/** The two sides of `NAME = REST`. A name that holds `=` or `"` is in double quotes, as in SQL. */
export function splitPair(text: string): [name: string, rest?: string] | undefined {
  const match = PAIR.exec(text.trim());
  if (!match) return undefined;
  const [, name, rest] = match;
  return [name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name.trim(), rest?.trim()];
}
