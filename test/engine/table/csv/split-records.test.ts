import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { splitRecords } from '../../../../engine/table/csv/split-records.ts';

const dialect = { separator: ',', quote: '"', escape: 'double' };
const cell = fc.string({ unit: fc.constantFrom(...'ab ,"\n\r\\é'), maxLength: 5 });
const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 6 });
const trimmed = (rows) => rows.map((cells) => cells.map((text) => text.trim()));
const cellsOf = ({ records }) => records.map(({ cells }) => cells);

test('reads what Papa Parse writes, at any line end and wherever the text is cut', () => {
  fc.assert(
    fc.property(table, fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'), fc.nat(), (rows, newline, place) => {
      const text = Papa.unparse(rows, { newline });
      const whole = splitRecords(text, dialect, 1, true);
      expect(cellsOf(whole)).toEqual(trimmed(rows));
      const start = splitRecords(text.slice(0, place % text.length), dialect, 1, false);
      const rest = splitRecords(text.slice(start.length), dialect, start.nextLine, true);
      expect([...start.records, ...rest.records]).toEqual(whole.records);
    }),
    { numRuns: 500 },
  );
});

test('reads backslash escapes', () => {
  fc.assert(
    fc.property(table, (rows) => {
      const text = rows.map((cells) => cells.map((text) => `"${text.replace(/["\\]/g, '\\$&')}"`).join(',')).join('\n');
      expect(cellsOf(splitRecords(text, { ...dialect, escape: 'backslash' }, 1, true))).toEqual(trimmed(rows));
    }),
  );
});
