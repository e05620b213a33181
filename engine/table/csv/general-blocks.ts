import { InputError } from '../../errors.ts';
import { counted } from '../../words.ts';
import type { CodeBlock } from '../coded/block.ts';
import { encodeRows } from '../coded/encode-rows.ts';
import type { CsvLayout } from './layout.ts';
import { isBlank, readRecords, type TextRecord } from './records.ts';

/** The first `most` rows of any delimited table, by the general reader. */
export function* generalBlocks(layout: CsvLayout, most = Infinity): Generator<{ block: CodeBlock; fraction: number }> {
  let wanted = most;
  for (const { records, fraction } of readRecords(layout)) {
    const filled = records.filter(({ cells }) => !isBlank(cells));
    const rows = filled.slice(0, wanted).map((record) => checkedCells(record, layout));
    yield { block: encodeRows(rows, layout.names.length, records.length - filled.length), fraction };
    wanted -= rows.length;
    if (wanted === 0) return;
  }
}

function checkedCells({ cells, line }: TextRecord, { path, names, hasHeader }: CsvLayout): string[] {
  if (cells.length === names.length) return cells;
  const fix =
    cells.length < names.length ? 'Add the missing cells' : 'Put quotes round a cell that holds the separator';
  throw new InputError(
    `${path}, line ${line}: the row has ${counted(cells.length, 'cell')}, but the ${hasHeader ? 'header' : 'first row'} ` +
      `has ${names.length}. ${fix}, or name another separator with --separator. If each line is a basket, pass --as baskets.`,
  );
}
