import { quoteList, quoteLiteral } from '../quote.ts';
import type { Session } from '../session.ts';
import { trimmedCell } from './column-sql.ts';
import type { PlainText } from './survey.ts';

/** DuckDB's own limit. A file with a longer line fails, and is then transcribed, which measures its lines. */
const USUAL_LINE_BYTES = 2_000_000;

/** What follows FROM, for the rows of the files that are not blank, as columns of text `c0`, `c1`, … */
export async function scanSql(session: Session, files: readonly PlainText[], width: number): Promise<string> {
  const runs: { dialect: string; paths: string[] }[] = [];
  for (const file of files) {
    const [dialect, path] = [dialectOf(file), await session.pathTo(file.path)];
    if (runs.at(-1)?.dialect === dialect) runs[runs.length - 1].paths.push(path);
    else runs.push({ dialect, paths: [path] });
  }
  const places = [...Array(width).keys()];
  // Strict mode is the default, and must not be named: beside a `new_line` of CR LF, DuckDB 1.5 then finds no rows.
  const fixed = `columns = {${places.map((at) => `c${at}: 'VARCHAR'`)}}, auto_detect = false, header = false,
    quote = '"', escape = '"', compression = 'none', hive_partitioning = false`;
  const scans = runs.map(({ dialect, paths }) => `FROM read_csv(${quoteList(paths)}, ${fixed}, ${dialect})`);
  const all = `(${scans.join(' UNION ALL ')})`;
  if (files.every(({ filled, records }) => filled === records)) return all;
  const padded = files.some((file) => file.padded);
  return `${all} WHERE coalesce(${places.map((at) => trimmedCell(at, padded))}) IS NOT NULL`;
}

function dialectOf({ separator, lineEnd, skip, longestLineBytes }: PlainText): string {
  const lineBytes = Math.max(USUAL_LINE_BYTES, longestLineBytes ?? 0);
  // Threads have to guess where a line starts, and some quoted line ends defeat that. The last resort may not fail.
  const parallel = longestLineBytes === undefined;
  return `delim = ${quoteLiteral(separator)}, new_line = '${lineEnd === '\n' ? '\\n' : '\\r\\n'}', skip = ${skip},
    max_line_size = ${lineBytes}, buffer_size = ${4 * lineBytes}, parallel = ${parallel}`;
}
