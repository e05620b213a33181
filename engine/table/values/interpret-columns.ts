import { asSpelledIn } from '../../accents.ts';
import { InputError } from '../../errors.ts';
import { listed, quoted } from '../../words.ts';
import type { ReadOptions } from '../read-options.ts';
import { interpret, type Interpretation } from './interpret.ts';
import { VALUE_TYPES, type ValueType } from './notation.ts';

/** Interprets each column's different texts, under `--types`. Columns that show their decimal mark settle the others. */
export function interpretColumns(
  names: readonly string[],
  texts: readonly (readonly string[])[],
  options: ReadOptions,
): Interpretation[] {
  const asked = askedTypes(options, names);
  const columns = names.map((name, at) => interpret(texts[at], options, { name, asked: asked.get(name) }));
  const marks = new Set(columns.flatMap(({ notation, doubt }) => (doubt ? [] : (notation.decimal ?? []))));
  if (marks.size !== 1) return columns;
  const [usualDecimal] = marks;
  return columns.map((column, at) => {
    if (column.doubt !== 'point' && column.doubt !== 'comma') return column;
    return interpret(texts[at], options, { name: names[at], asked: asked.get(names[at]), usualDecimal });
  });
}

/** `--types`, by column. */
export function askedTypes({ types = [] }: ReadOptions, names: readonly string[]): Map<string, ValueType> {
  return new Map(
    types.map((entry) => {
      const at = entry.lastIndexOf('=');
      const name = asSpelledIn(names, entry.slice(0, at).trim());
      const type = VALUE_TYPES.find((known) => known === entry.slice(at + 1).trim());
      if (at < 0 || !type) {
        throw new InputError(`--types cannot be ${quoted(entry)}: write COLUMN=TYPE, with ${VALUE_TYPES.join(', ')}.`);
      }
      if (names.includes(name)) return [name, type];
      throw new InputError(`--types names ${quoted(name)}, which is not a column. Choose from ${listed(names, 30)}.`);
    }),
  );
}
