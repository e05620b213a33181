export const VALUE_TYPES = ['text', 'integer', 'number', 'boolean', 'date', 'timestamp'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export type DecimalMark = '.' | ',';

export function decimalMarkOf(option: DecimalMark | 'point' | 'comma' | undefined): DecimalMark | undefined {
  return option && (option === ',' || option === 'comma' ? ',' : '.');
}

/** How a column's values are written. */
export interface Notation {
  /** The markers of a missing value that occur in it. */
  missing: string[];
  /** For numbers. Absent where either mark gives the same values. */
  decimal?: DecimalMark;
  /** For numbers: the characters that stand between thousands. */
  grouping?: string[];
  /** For dates and timestamps: the patterns that occur, in the letters of `strptime`. */
  datePatterns?: string[];
  /** For truth values: the words for false and true, in lower case. */
  truth?: readonly [string, string];
}

/** What the values alone cannot settle. */
export type Doubt = 'point' | 'comma' | 'thousands' | 'dateOrder' | 'century' | 'shortYear' | 'zone';

/** Texts read as one type. */
export interface Typed extends Omit<Notation, 'missing'> {
  type: ValueType;
  /** For each text, its value's one spelling. */
  values: readonly string[];
  doubt?: Doubt;
}

/** The first text that is not of the type that was tried. */
export interface Misfit {
  misfit: string;
}

/** Spells all the texts, or stops at the first that has no spelling. */
export function spellAll<Value>(
  texts: readonly string[],
  spell: (text: string) => Value | undefined,
): { values: Value[] } | Misfit {
  const values: Value[] = [];
  for (const text of texts) {
    const value = spell(text);
    if (value === undefined) return { misfit: text };
    values.push(value);
  }
  return { values };
}
