const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** A leading zero, a telephone's plus, or more digits than a double keeps: an identifier, which must stay as written. */
const IDENTIFIER = /^[+-]?0\d|^\+\d{7,}$|^[+-]?\d{16,}$/;

export function looksNumeric(text: string): boolean {
  return NUMBER.test(text);
}

/** A number, a date or a time, in any notation that uses only digits and marks. */
export function looksMeasured(text: string): boolean {
  return looksNumeric(text) || /^[-+−]?\d[\d.,:/'\sTZ+-]*$/.test(text);
}

/** The number that the text spells, or NaN. */
export function parseNumber(text: string): number {
  const value = NUMBER.test(text) && !IDENTIFIER.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
