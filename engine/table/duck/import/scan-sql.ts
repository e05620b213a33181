import { MOST_CELL_CHARACTERS } from '../../limits.ts';
import { quoteList, quoteLiteral } from '../quote.ts';
import type { Session } from '../session.ts';
import { trimmedCell } from './column-sql.ts';
import type { PlainText } from './survey.ts';

/** A longer line may hold a cell past the limit. Its file fails, and is then transcribed, which checks each cell. */
const USUAL_LINE_BYTES = MOST_CELL_CHARACTERS;
const BUFFER_BYTES = 8_000_000;
const HEADER_CELLS_COMPARED = 4;

/** What follows FROM, for the rows of the files that are not blank, as columns `c0`, `c1`, … */
export async function scanSql(
  session: Session,
  files: readonly PlainText[],
  types: readonly string[],
): Promise<string> {
  const runs: { dialect: string; paths: string[] }[] = [];
  for (const file of files) {
    const [dialect, path] = [dialectOf(file), await session.pathTo(file.path)];
    if (runs.at(-1)?.dialect === dialect) runs[runs.length - 1].paths.push(path);
    else runs.push({ dialect, paths: [path] });
  }
  // Strict mode is the default, and must not be named: beside a `new_line` of CR LF, DuckDB 1.5 then finds no rows.
  const fixed = `columns = {${types.map((type, at) => `c${at}: '${type}'`)}}, auto_detect = false, header = false,
    quote = '"', escape = '"', compression = 'none', hive_partitioning = false`;
  const scans = runs.map(({ dialect, paths }) => `FROM read_csv(${quoteList(paths)}, ${fixed}, ${dialect})`);
  const padded = files.some((file) => file.padded);
  const cells = types.map((type, at) =>
    type === 'VARCHAR' ? trimmedCell(at, padded) : `if(c${at} IS NULL, NULL, '')`,
  );
  const tests: string[] = [];
  const header = files.find(({ repeatable }) => repeatable)?.repeatable?.slice(0, HEADER_CELLS_COMPARED);
  if (header) {
    const same = header.map((name, at) => (name ? `${cells[at]} = ${quoteLiteral(name)}` : `${cells[at]} IS NULL`));
    tests.push(`CASE WHEN ${same.join(' AND ')} THEN error('The header may repeat.') ELSE true END`);
  }
  if (files.some(({ filled, records }) => filled < records)) tests.push(`coalesce(${cells}) IS NOT NULL`);
  return `(${scans.join(' UNION ALL ')}) WHERE ${tests.join(' AND ') || 'true'}`;
}

function dialectOf({ separator, lineEnd, skip, longestLineBytes }: PlainText): string {
  const lineBytes = Math.max(USUAL_LINE_BYTES, longestLineBytes ?? 0);
  // Threads have to guess where a line starts, and some quoted line ends defeat that. The last resort may not fail.
  const parallel = longestLineBytes === undefined;
  return `delim = ${quoteLiteral(separator)}, new_line = '${lineEnd === '\n' ? '\\n' : '\\r\\n'}', skip = ${skip},
    max_line_size = ${lineBytes}, buffer_size = ${Math.max(BUFFER_BYTES, 4 * lineBytes)}, parallel = ${parallel}`;
}
