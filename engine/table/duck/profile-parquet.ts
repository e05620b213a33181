import type { RunContext } from '../../run/context.ts';
import { WIDE_COLUMNS } from '../limits.ts';
import type { ColumnType, Spelled } from '../table.ts';
import { numberEdges, timeEdges } from './bin-edges.ts';
import type { Field } from './fields.ts';
import { spelled } from './spelled.ts';
import { openParquet, unreadable } from './parquet-source.ts';
import { withSession, type Session } from './session.ts';

/** One value and its rows, or the rows from `from` up to and not including `to`. */
export type Bar = { count: number } & ({ value: string } | { from: string; to: string });

export interface ColumnProfile {
  name: string;
  type: ColumnType | Spelled;
  missing: number;
  distinct: number;
  least: string | null;
  greatest: string | null;
  mean: number | null;
  /** Numbers and times in order, and all of them. Anything else by its commonest values. */
  histogram: Bar[];
}

export interface Profile {
  rowCount: number;
  columns: ColumnProfile[];
}

/** The years 1 to 9999, in seconds since 1970. A time beyond them counts in the first or last bin. */
const [EARLIEST, LATEST] = [-62_135_596_800, 253_402_300_799];

const COPIED_COLUMNS = 100;

const valueOf = ({ head, sql }: Field): string =>
  head.type === 'list' ? `nullif(array_to_string(${sql}, ' & '), '')` : sql;

/** Takes one column at a time, so that memory does not grow with their number. */
export function profileParquet(path: string, context: RunContext, mostBars = 12): Promise<Profile> {
  return withSession(context, async (session) => {
    await session.run('SET parquet_metadata_cache = true');
    const { source, fields, rowCount } = await openParquet(session, [path]);
    const columns: ColumnProfile[] = [];
    const run = (sql: string) => session.run(sql).catch((error: unknown) => Promise.reject(unreadable(error, [path])));
    // Each query on a file binds all its columns, so those of a wide one are copied out some at a time.
    const isWide = fields.length > WIDE_COLUMNS;
    for (const [at, field] of fields.entries()) {
      await context.progress('Profiling', at / fields.length);
      if (isWide && at % COPIED_COLUMNS === 0) {
        const copied = fields.slice(at, at + COPIED_COLUMNS).map((one, place) => `${valueOf(one)} AS c${at + place}`);
        await run(`CREATE OR REPLACE TABLE copied AS SELECT ${copied} FROM ${source}`);
      }
      const values = isWide ? `SELECT c${at} AS x FROM copied` : `SELECT ${valueOf(field)} AS x FROM ${source}`;
      await run(
        `CREATE OR REPLACE TABLE tally AS FROM (${values}) SELECT x, count(*) AS n WHERE x IS NOT NULL GROUP BY x`,
      );
      columns.push(await profileTally(session, field, rowCount, mostBars));
    }
    return { rowCount, columns };
  });
}

/** From the table `tally`, which holds each different value `x` of the column with its number of rows `n`. */
async function profileTally(session: Session, { head }: Field, rowCount: number, most: number): Promise<ColumnProfile> {
  const type = head.holds ?? head.type;
  const isTime = type === 'date' || type === 'timestamp';
  const isNumber = type === 'integer' || type === 'number' || type === 'decimal';
  const place = isTime ? 'epoch(x)' : isNumber ? 'x::DOUBLE' : 'NULL::DOUBLE';
  const finite = `FILTER (isfinite(${place}))`;
  const textOf = (cell: unknown): string =>
    String(type === 'number' ? Number(String(cell).replace('inf', 'Infinity')) : cell);

  const [[distinct, present, least, greatest, low, high]] = await session.rows(
    `SELECT count(*)::DOUBLE, coalesce(sum(n), 0)::DOUBLE, ${spelled(head, 'min(x)')}, ${spelled(head, 'max(x)')},
      coalesce(min(${place}) ${finite}, 0), coalesce(max(${place}) ${finite}, 0) FROM tally`,
  );
  const counts = { name: head.name, type, missing: rowCount - Number(present), distinct: Number(distinct) };
  if (distinct === 0) return { ...counts, least: null, greatest: null, mean: null, histogram: [] };
  const range = { least: textOf(least), greatest: textOf(greatest) };

  let histogram: Bar[];
  if (counts.distinct <= most || !(isTime || isNumber)) {
    const order = isTime || isNumber || type === 'boolean' ? 'x' : 'n DESC, x';
    const rows = await session.rows(`SELECT ${spelled(head, 'x')}, n FROM tally ORDER BY ${order} LIMIT ${most}`);
    histogram = rows.map(([value, count]) => ({ value: textOf(value), count: Number(count) }));
  } else if (isTime) {
    const [first, last] = [low, high].map((seconds) => Math.min(LATEST, Math.max(EARLIEST, Number(seconds))));
    const edges = timeEdges(first, last, most, type === 'date');
    const label = (seconds: number): string =>
      new Date(1000 * seconds).toISOString().replace(type === 'date' ? /T.*/ : '.000Z', '');
    histogram = await bins(session, "coalesce(epoch(x), if(x > 'epoch', 1e300, -1e300))", edges, label);
  } else {
    histogram = await bins(session, place, numberEdges(Number(low), Number(high), most), String);
  }
  const largest = Math.max(-Number(low), Number(high));
  const mean = isNumber ? await meanOf(session, range, largest, Number(present)) : null;
  return { ...counts, ...range, mean, histogram };
}

async function bins(session: Session, place: string, edges: number[], label: (edge: number) => string): Promise<Bar[]> {
  const below = edges.slice(1, -1).map((edge) => `coalesce(sum(n) FILTER (place < '${edge}'::DOUBLE), 0)`);
  const [totals] = await session.rows(`SELECT ${[...below, 'sum(n)']} FROM (SELECT ${place} AS place, n FROM tally)`);
  return totals.map((total, at) => ({
    from: label(edges[at]),
    to: label(edges[at + 1]),
    count: Number(total) - Number(totals[at - 1] ?? 0),
  }));
}

/** Summed as whole numbers of 62 bits, since a sum of doubles would depend on how the threads shared the rows. */
async function meanOf(
  session: Session,
  { least, greatest }: { least: string; greatest: string },
  largest: number,
  count: number,
): Promise<number | null> {
  const ends = Number(least) + Number(greatest);
  if (/Infinity/.test(least + greatest)) return Number.isNaN(ends) ? null : ends;
  const unit = 2 ** Math.max(-1074, Math.ceil(Math.log2(largest)) - 62);
  const [[sum]] = await session.rows(`SELECT sum((x::DOUBLE / '${unit}'::DOUBLE)::BIGINT::HUGEINT * n) FROM tally`);
  return (Number(sum) / count) * unit;
}
