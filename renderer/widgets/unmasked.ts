/** Spells out the characters that could hide part of a name, or turn it round. */
export function unmasked(text: string): string {
  return text.replace(/\p{C}/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
}
