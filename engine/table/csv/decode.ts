/** For bytes that may end inside a character. Outside a stream, some versions of Node take windows-1252 for Latin-1. */
export function decodeStart(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: true });
}
