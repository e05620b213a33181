import { InputError } from '../../../errors.ts';
import type { CodedColumn } from '../../../table/coded/coded-table.ts';
import { isTrue } from '../../../table/values/interpret.ts';
import { looksNumeric } from '../../../table/values/numbers.ts';
import { quoted } from '../../../words.ts';

function isBinary({ type, values }: CodedColumn): boolean {
  return type === 'boolean' || values.every((value) => value === '0' || value === '1');
}

/** Under --ones-only or --nonzero: an item for the values that mean "present", and none for the rest. */
export function presenceLabels(path: string, column: CodedColumn, nonzero: boolean): (string | null)[] {
  const { name, type, values } = column;
  if (type === 'boolean') return values.map((value) => (isTrue(value) ? value : null));
  if (isBinary(column) || (nonzero && (type === 'integer' || type === 'number'))) {
    return values.map((value) => (value === '0' ? null : '1'));
  }
  const stray = values.find((value) => !looksNumeric(value)) ?? values.find((value) => value !== '0' && value !== '1');
  const place = `${path}: column ${quoted(name)} holds ${quoted(stray ?? '')}`;
  if (nonzero) throw new InputError(`${place}, but --nonzero needs quantities. Mend the column, or drop the option.`);
  throw new InputError(
    `${place}, but --ones-only needs 0/1 columns. Pass --nonzero to treat any non-zero number as present, ` +
      'or drop --ones-only to make an item of each value.',
  );
}
