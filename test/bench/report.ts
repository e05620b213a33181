export const misses = [];

export const ms = (value) => `${value.toFixed(value < 20 ? 1 : 0)} ms`;

/** Prints a figure with what it was worked out from, against `atMost` or `atLeast` if it has a target. */
export function report(name, value, { from = '', atMost, atLeast, unit = '×' } = {}) {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  if (!met) misses.push(name);
  const bound = atMost === undefined ? atLeast !== undefined && `at least ${atLeast}` : `at most ${atMost}`;
  const verdict = bound ? `  [${bound}${unit}: ${met ? 'met' : 'MISSED'}]` : '';
  console.log(`${name}: ${Number(value.toPrecision(3))}${unit}${from && ` (${from})`}${verdict}`);
}
