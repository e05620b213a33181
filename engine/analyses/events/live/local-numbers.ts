// A batch tells a column's decimal mark from all its cells. A stream cannot wait for those, so it must be told.
import { InputError } from '../../../errors.ts';
import { decimalMarkOf } from '../../../table/values/notation.ts';
import { readNumbers } from '../../../table/values/number-column.ts';
import { looksNumeric } from '../../../table/values/numbers.ts';
import { quoted } from '../../../words.ts';
import { exactly } from '../batch/spelling.ts';
import type { LiveOptions } from '../options.ts';
import type { Entry } from '../schema.ts';

/** Digits with marks between them. It spares most cells a closer look. */
const MARKED = /^[-+−(]?\d*[.,'’\s][\d.,'’\s]*[-)]?$/;

const MAY_BE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;
const FIX = 'Give the events step the option "decimal": comma or point.';

/**
 * Respells 1.234,50 as 1234.50, in place. Without a mark, it refuses such a number in a field that `decides`, and returns
 * a warning for one like 2.500.
 */
export function settleNumbers(
  event: Entry,
  given: LiveOptions['decimal'],
  decides: (field: string) => boolean,
): string | undefined {
  let doubt: string | undefined;
  const decimal = decimalMarkOf(given);
  for (const field in event) {
    const text = event[field];
    if (typeof text !== 'string' || !MARKED.test(text)) continue;
    if (!decimal && MAY_BE_THOUSANDS.test(text) && decides(field)) {
      doubt = `${quoted(text)} in ${quoted(field)} is taken as a fraction, and not as thousands. ${FIX}`;
    }
    if (decimal !== ',' && looksNumeric(text)) continue;
    const read = readNumbers([text], { decimal });
    if ('misfit' in read) continue;
    if (decimal) event[field] = exactly(Number(read.values[0]), text);
    else if (decides(field)) {
      throw new InputError(
        `Its field ${quoted(field)} has ${quoted(text)}, whose value depends on the decimal mark. ${FIX}`,
      );
    }
  }
  return doubt;
}
