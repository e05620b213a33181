// "é" may be one character, or "e" and an accent. Wherever text from one place is looked for in another, they are alike.

/** Text below the first combining mark is composed already. */
const MAY_COMPOSE = /[\u0300-\uffff]/;

/** For comparing. Users' data keep the form that they came in. */
export function composed(text: string): string {
  return MAY_COMPOSE.test(text) ? text.normalize('NFC') : text;
}

/** `wanted` as `known` spells it, or else unchanged. */
export function asSpelledIn(known: readonly string[], wanted: string): string {
  if (known.includes(wanted)) return wanted;
  const key = composed(wanted);
  return known.find((name) => composed(name) === key) ?? wanted;
}
