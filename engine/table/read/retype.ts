import { joinBlocks } from '../coded/coded-table.ts';
import { decodeTable } from '../coded/decode.ts';
import { collect } from '../collect.ts';
import { streamOf, type TableStream } from '../table-stream.ts';
import type { Column } from '../table.ts';
import { askedTypes } from '../values/interpret-columns.ts';
import type { GuessReporter } from './join.ts';
import type { Typed } from './source.ts';
import { codedCells } from './typed-blocks.ts';
import type { Visit } from './visit.ts';

/** Reads again, as text is read, the columns that `--types` names or that hold a marker of `--missing`. No others. */
export async function retyped(source: Typed, visit: Visit, report: GuessReporter): Promise<TableStream> {
  const { options } = visit;
  const stream = await source.open();
  const names = stream.columns.map(({ name }) => name);
  const asked = askedTypes(options, names);
  const { rowCount, columns: before } = await collect(stream);

  function reread(column: Column): Column {
    const { name } = column;
    const type = asked.get(name);
    if (!type && (!options.missing || column.type === 'list')) return column;
    const cells = codedCells(column, rowCount, visit);
    const isMarked = cells.texts.some((text, code) => text && cells.counts[code] && options.missing?.includes(text));
    const fits = !type || (type === 'text' && column.type === 'text' && !column.holds);
    if (fits && !isMarked) return column;
    const table = joinBlocks([name], [{ kind: 'codes', rows: rowCount, columns: [cells], blankRows: 0 }], {
      ...options,
      decimal: visit.decimal,
      types: type ? [`${name}=${type}`] : [],
    });
    report(source.name, table.guesses ?? []);
    return decodeTable(table).columns[0];
  }

  const after = before.map(reread);
  const { columns, batches } = streamOf({ rowCount, columns: after });
  return { columns: columns.map((head, at) => (after[at] === before[at] ? stream.columns[at] : head)), batches };
}
