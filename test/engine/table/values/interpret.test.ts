import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpretColumns } from '../../../../engine/table/values/interpret-columns.ts';
import { interpret } from '../../../../engine/table/values/interpret.ts';

const read = (texts, options = {}) => {
  const [{ type, spellings, doubt }] = interpretColumns(['a'], [texts.split('|')], options);
  return `${type}${doubt ? ` (${doubt})` : ''}: ${spellings.join('|')}`;
};

test.each([
  ['1,5|2,25|3', {}, 'number: 1.5|2.25|3'],
  ['1.234,5|12', {}, 'number: 1234.5|12'],
  ["1,234.5|1'000|2 000|3\u00A0000", {}, 'number: 1234.5|1000|2000|3000'],
  ['1.234.567|1.234', {}, 'integer: 1234567|1234'],
  ['−3|(1.5)|2.5-|inf|-Infinity|NA', {}, 'number: -3|-1.5|-2.5|Infinity|-Infinity|'],
  ['1.234|5', {}, 'number (point): 1.234|5'],
  ['1,234|5', {}, 'text (comma): 1,234|5'],
  ['0,234|1,234', {}, 'number: 0.234|1.234'],
  ['1,234|5', { decimal: 'comma' }, 'number: 1.234|5'],
  ['1,234|5', { decimal: '.' }, 'integer: 1234|5'],
  ['2020-03-04|NA|2020/3/5', {}, 'date: 2020-03-04||2020-03-05'],
  ['03/04/2020|13/04/2020', {}, 'date: 2020-04-03|2020-04-13'],
  ['03/04/2020|04/13/2020', {}, 'date: 2020-03-04|2020-04-13'],
  ['03/04/2020|05/06/2020', {}, 'text (dateOrder): 03/04/2020|05/06/2020'],
  ['03/04/2020', { dateOrder: 'mdy' }, 'date: 2020-03-04'],
  ['3.4.2020|5. 6. 2020', {}, 'date: 2020-04-03|2020-06-05'],
  ['4 Mar 2020|March 5th, 2020|06MAR2020|Sat, 7 March 2020', {}, 'date: 2020-03-04|2020-03-05|2020-03-06|2020-03-07'],
  ['25/12/68|04-Mar-69', {}, 'date (century): 2068-12-25|1969-03-04'],
  ['20.04.10|18.09.01', {}, 'text (dateOrder): 20.04.10|18.09.01'],
  ['20.04.10', { dateOrder: 'ymd' }, 'date: 2020-04-10'],
  ['2020-03-04 00:00:00', {}, 'date: 2020-03-04'],
  ['2020-03-04|2020-03-04 5:06:07,0890', {}, 'timestamp: 2020-03-04T00:00:00|2020-03-04T05:06:07.089'],
  ['3/24/2020 12:05 AM|3/24/2020 12:05:01 pm', {}, 'timestamp: 2020-03-24T00:05:00|2020-03-24T12:05:01'],
  ['2020-01-01T01:00+02:00|2020-01-01 01:00Z', {}, 'timestamp: 2019-12-31T23:00:00|2020-01-01T01:00:00'],
  ['2020-01-01T01:00Z|2020-01-01T02:00', {}, 'timestamp (zone): 2020-01-01T01:00:00|2020-01-01T02:00:00'],
  ['007|8', { types: ['a=integer'] }, 'integer: 7|8'],
  ['1.10|1.1', { types: ['a=text'] }, 'text: 1.10|1.1'],
  ['Y|n', { types: ['a=boolean'] }, 'boolean: true|false'],
  ['20200304', { types: ['a=date'] }, 'date: 2020-03-04'],
])('%s under %j is %s', (texts, options, reading) => {
  expect(read(texts, options)).toBe(reading);
});

// prettier-ignore
test.each([
  '1.2.10|3.4.11', '2020.1.2', '1-2-3456', '12-34-56', '2021-02-29', '13/04/2020|04/13/2020', '2020-01-01 24:30',
  '192.168.100.200', '555 123 456', '007|8', '1,5|2.5', '1,2,3', '12 34', 'INF', '1 234 567 890 123 456', '(1)|(2)',
])('%s stays as written', (texts) => {
  expect(read(texts)).toBe(`text: ${texts}`);
});

test.each([
  ['1|1.5', 'a=integer', 'holds "1.5", which cannot be read as the integer'],
  ['2020-03-04 05:06', 'a=date', 'holds "2020-03-04 05:06"'],
  ['03/04/2020', 'a=date', 'pass --date-order dmy or --date-order mdy'],
  ['1,234', 'a=number', 'pass --decimal comma or --decimal point'],
  ['1', 'b=text', '"b", which is not a column'],
  ['1', 'a=float', 'write COLUMN=TYPE'],
])('%s is refused under --types %s', (texts, entry, message) => {
  expect(() => read(texts, { types: [entry] })).toThrow(message);
});

test('a column that shows its decimal mark settles one that does not', () => {
  const beside = (other) => interpretColumns(['a', 'b'], [['1,234'], [other]], {})[0].spellings;
  expect([beside('1,5'), beside('1.5')]).toEqual([['1.234'], ['1234']]);
});

test('tells how a column is written', () => {
  const notationOf = (...texts) => interpret(texts, {}).notation;
  expect(notationOf('1.234,5', 'NA')).toEqual({ decimal: ',', grouping: ['.'], missing: ['NA'] });
  expect(notationOf('3/24/2020 5:06 PM').datePatterns).toEqual(['%m/%d/%Y %I:%M %p']);
  expect(notationOf('Yes').truth).toEqual(['no', 'yes']);
});

test('agrees with Date on any moment, in ISO and in the spelling of mail', () => {
  fc.assert(
    fc.property(fc.date({ min: new Date('1000-01-01'), max: new Date('2999-01-01'), noInvalidDate: true }), (date) => {
      const [exact, rounded] = interpret([date.toISOString(), date.toUTCString()], {}).spellings;
      expect(Date.parse(`${exact}Z`)).toBe(date.getTime());
      expect(rounded).toBe(date.toISOString().slice(0, 19));
    }),
  );
});
