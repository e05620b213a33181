import { concatInt32 } from './int-list.ts';
import type { ColumnHead, TableStream } from './table-stream.ts';
import type { BooleanColumn, Column, ListColumn, NumberColumn, Table, TextColumn } from './table.ts';
import { take } from './take.ts';

/** The stream's first `most` rows as one table in memory. */
export async function collect({ columns, batches }: TableStream, most = Infinity): Promise<Table> {
  const parts: Table[] = [];
  let rowCount = 0;
  for await (const batch of batches) {
    const wanted = Math.min(batch.rowCount, most - rowCount);
    parts.push(wanted === batch.rowCount ? batch : take(batch, [...Array(wanted).keys()]));
    if ((rowCount += wanted) >= most) break;
  }
  return {
    rowCount,
    columns: columns.map((head, at) =>
      joinColumn(
        head,
        parts.map((part) => part.columns[at]),
        rowCount,
      ),
    ),
  };
}

function joinColumn({ name, type, holds }: ColumnHead, parts: readonly Column[], rowCount: number): Column {
  if (type === 'boolean') return { name, type, values: filled(new Int8Array(rowCount), parts as BooleanColumn[]) };
  if (type === 'integer' || type === 'number') {
    return { name, type, values: filled(new Float64Array(rowCount), parts as NumberColumn[]) };
  }

  const known = new Map<string, number>();
  const recoded = (parts as (TextColumn | ListColumn)[]).map(({ codes, dictionary }) => {
    const places = new Int32Array(dictionary.length).fill(-1);
    const place = (text: string): number => known.get(text) ?? known.set(text, known.size).size - 1;
    return codes.map((code) =>
      code < 0 ? -1 : places[code] >= 0 ? places[code] : (places[code] = place(dictionary[code])),
    );
  });
  const coded = { codes: concatInt32(recoded), dictionary: [...known.keys()] };
  if (type === 'text') return { name, type, ...coded, ...(holds && { holds }) };

  const offsets = new Int32Array(rowCount + 1);
  let row = 0;
  for (const part of parts as ListColumn[]) {
    const first = offsets[row];
    for (let at = 1; at < part.offsets.length; at++) offsets[++row] = first + part.offsets[at];
  }
  return { name, type, offsets, ...coded };
}

function filled<Values extends Int8Array | Float64Array>(
  whole: Values,
  parts: readonly (BooleanColumn | NumberColumn)[],
): Values {
  let at = 0;
  for (const { values } of parts) {
    whole.set(values, at);
    at += values.length;
  }
  return whole;
}
