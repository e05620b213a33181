import { counted, quoted } from '../../../words.ts';
import { looksNumeric } from '../../values/numbers.ts';
import type { Attribute } from './attributes.ts';
import type { ArffLine } from './line.ts';

export interface ArffRow {
  /** Null is a missing value. */
  cells: (string | null)[];
  /** In a sparse row, the attribute that each cell belongs to. */
  places?: number[];
  weight: number;
}

export function readRow(line: ArffLine, attributes: readonly Attribute[]): ArffRow {
  const { values, places } = line.take('{')
    ? sparseValues(line, attributes.length)
    : denseValues(line, attributes.length);
  const cells = values.map((value, at) => {
    if (value === null || value === '') return null;
    const { name, read, allows } = attributes[places?.[at] ?? at];
    const cell = read(value.trim());
    if (cell !== undefined) return cell;
    throw line.error(
      `${quoted(name)} is ${quoted(value)}, but is declared as ${allows}. Mend the value or the @attribute line`,
    );
  });
  return { cells, places, weight: weightOf(line) };
}

type Values = { values: (string | null)[]; places?: number[] };

function denseValues(line: ArffLine, width: number): Values {
  const values = line.words();
  if (values.length === width) return { values };
  const fix =
    values.length < width ? 'Write ? for a missing value' : 'Put quotes round a value with a space or a comma';
  throw line.error(`the row has ${counted(values.length, 'value')} for ${counted(width, 'attribute')}. ${fix}`);
}

function sparseValues(line: ArffLine, width: number): Values {
  const words = line.words();
  if (!line.take('}')) throw line.error('the sparse row has no closing brace, so the file may be cut short. Add it');
  if (words.length % 2 > 0)
    throw line.error('a sparse row needs an index and a value in each pair. Put quotes round a value with a space');
  const places = words
    .filter((_, at) => at % 2 === 0)
    .map((index) => {
      if (/^\d+$/.test(index ?? '') && Number(index) < width) return Number(index);
      throw line.error(`${quoted(index ?? '?')} is no attribute's index. They run from 0 to ${width - 1}`);
    });
  if (new Set(places).size < places.length) throw line.error('the sparse row has an index twice. Keep one of them');
  return { values: words.filter((_, at) => at % 2 === 1), places };
}

function weightOf(line: ArffLine): number {
  line.take(',');
  if (line.peek() === '') return 1;
  const weight = (line.take('{') && line.word()) || '';
  if (looksNumeric(weight) && line.take('}') && line.peek() === '') return Number(weight);
  throw line.error('only a weight such as {2} may follow the values. Put quotes round a value with a brace');
}
