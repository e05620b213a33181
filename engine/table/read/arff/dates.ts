const PARTS = 'yMdHmsS';
const PIECE = /'([^']*)'|([a-zA-Z])\2*|[^a-zA-Z']/g;

/**
 * From a date spelled by a Java pattern of numbers, such as dd/MM/yyyy, to ISO 8601; undefined where it does not fit.
 * There is no such function for a pattern with names, zones or a short year.
 */
export function dateReader(pattern: string): ((text: string) => string | undefined) | undefined {
  const pieces = [...pattern.matchAll(PIECE)];
  const letters = pieces.flatMap(([, , letter]) => letter ?? []);
  if (letters.some((letter) => !PARTS.includes(letter)) || ![/yyyy/, /M/, /d/].every((part) => part.test(pattern)))
    return undefined;
  if (pattern.includes('MMM') || new Set(letters).size < letters.length) return undefined;
  const source = pieces.map(([piece, literal, letter]) =>
    letter ? `(?<${letter}>\\d{1,${Math.max(2, piece.length)}})` : (literal ?? piece).replace(/[^\w\s]/g, '\\$&'),
  );
  const matcher = new RegExp(`^${source.join('')}$`);
  return (text) => {
    const parts = matcher.exec(text)?.groups;
    if (!parts) return undefined;
    const part = (letter: string, digits = 2): string => (parts[letter] ?? '').padStart(digits, '0');
    const date = `${part('y', 4)}-${part('M')}-${part('d')}`;
    return parts.H ? `${date}T${part('H')}:${part('m')}:${part('s')}${parts.S ? `.${part('S', 3)}` : ''}` : date;
  };
}
