import type { ValueType } from '../../values/interpret.ts';

/**
 * What shapes.as.ts checks by itself, as bits: the patterns of shortcuts; that a number has at most 17 digits that count;
 * and that its fraction, if longer than a digit, does not end in 0. `time` is the first of eight bits.
 */
export const Shape = { whole: 1, decimal: 2, short: 4, unpadded: 8, truth: 16, day: 32, time: 64 } as const;
export const EVERY_SHAPE = (Shape.time << 8) - 1;

/** True of every text that has a shape, and of an empty one. */
export function mayHaveShape(text = ''): boolean {
  return /^(-?\d[-\d.: TZ]*|true|false|)$/i.test(text);
}

/** A common way to write values, which DuckDB casts to the same value as Adit reads. */
export interface Shortcut {
  types: readonly ValueType[];
  /** Without one, it covers just its examples. */
  pattern?: string;
  /** They stand for all that match. The shortcut serves a column only if they would not change how it is read. */
  examples: readonly string[];
  shape?: number;
  /** The text to cast, where it is not the cell itself. */
  rewrite?: (cell: string) => string;
}

const WHOLE = String.raw`-?(?:0|[1-9]\d{0,14})`;
/** Every day of two centuries but 29 February, which only the survey can vouch for. */
const DAY = String.raw`(?:19|20)\d\d-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d`;

const timestamps = [' ', 'T']
  .flatMap((joint) => ['', '.089'].flatMap((fraction) => ['', 'Z'].map((zone) => ({ joint, fraction, zone }))))
  .map(({ joint, fraction, zone }, at): Shortcut => ({
    types: ['timestamp'],
    pattern: DAY + joint + CLOCK + (fraction && String.raw`\.\d{1,6}`) + zone,
    examples: [`2020-03-04${joint}05:06:07${fraction}${zone}`],
    shape: Shape.time << at,
  }));

/** The wider of two that overlap comes first. */
export const SHORTCUTS: readonly Shortcut[] = [
  {
    types: ['number'],
    pattern: String.raw`${WHOLE}(?:\.\d+)?`,
    examples: ['0.5', '-1.234', '17'],
    shape: Shape.decimal,
  },
  {
    types: ['number'],
    pattern: String.raw`${WHOLE}(?:,\d+)?`,
    examples: ['0,5', '-1,234', '17'],
    rewrite: (cell) => `replace(${cell}, ',', '.')`,
  },
  { types: ['integer', 'number'], pattern: WHOLE, examples: ['0', '-123456789012345'], shape: Shape.whole },
  { types: ['integer'], pattern: String.raw`${WHOLE}\.0`, examples: ['17.0'] },
  { types: ['date', 'timestamp'], pattern: DAY, examples: ['2020-03-04'], shape: Shape.day },
  ...timestamps,
  { types: ['boolean'], examples: ['true', 'True', 'TRUE', 'false', 'False', 'FALSE'], shape: Shape.truth },
  { types: ['boolean'], examples: ['yes', 'Yes', 'YES', 'no', 'No', 'NO'] },
];
