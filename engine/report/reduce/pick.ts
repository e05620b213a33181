import type { ChartSpec } from '../../analyses/contract.ts';
import {
  conditionOf,
  quoteList,
  quoteLiteral,
  type Field,
  type ParquetSource,
  type Session,
} from '../../table/duck/duck.ts';
import type { Filter } from '../../table/filter.ts';
import { counted, listed, quoted } from '../../words.ts';
import { MISSING, type Axis, type ChartData } from '../plot/data.ts';
import { AGGREGATES, aggregateOf, CHANNELS, isLog, MARKS, type Channel } from '../plot/marks.ts';
import { LIGHT } from '../plot/theme.ts';
import { chartColumn, checkSpec } from './columns.ts';
import { readingOf, type Reading } from './reading.ts';

const ROWS: Axis = { kind: 'number', label: 'Rows', whole: true };
const MOST_CATEGORIES = 30;
const MOST_LANES = 128;
const NAMES_TOLD = 3;
/** Sums of larger numbers could overflow, and times stay within the years 1 to 9999. */
const DRAWABLE = { number: 'BETWEEN -1e290 AND 1e290', time: 'BETWEEN -62135596800000 AND 253402300799999' };

const SQL_AGGREGATES = { sum: 'fsum', mean: 'favg', median: 'median', least: 'min', greatest: 'max' };

/** A session whose table `picked` holds the rows to draw, as `x`, `y`, `color` and `x2`. */
export interface Picked {
  session: Session;
  spec: ChartSpec;
  axes: Pick<ChartData, Channel>;
  notes: string[];
  rowCount: number;
  /** The SQL for the value of a group of rows. */
  aggregate: string;
}

type Readings = Partial<Record<Channel | 'x2', Reading>>;

export async function pick(
  session: Session,
  { source, fields }: ParquetSource,
  spec: ChartSpec,
  filter?: Filter,
): Promise<Picked> {
  checkSpec(
    spec,
    fields.map(({ head }) => chartColumn(head)),
  );
  const field = (name: string): Field => fields[fields.findIndex(({ head }) => head.name === name)];
  const readings = readingsOf(spec, field);
  const { sql: passes, values } = conditionOf(fields, filter);
  const apart = spec.unless === undefined ? 'NULL' : field(spec.unless).sql;
  const kept = `${source} WHERE ${passes} AND ${apart}::VARCHAR IS DISTINCT FROM 'true'`;
  const selection = selectionOf(readings, kept);
  await session.records(`CREATE TABLE picked AS ${selection}`, values);

  const [by, valued] = [aggregateOf(spec), MARKS[spec.mark].aggregates?.channel];
  const aggregate = by === 'count' ? 'count(*)::DOUBLE' : `${SQL_AGGREGATES[by]}(${valued})`;
  const axes = { x: readings.x?.axis ?? ROWS, y: readings.y?.axis ?? ROWS, color: readings.color?.axis };
  const picked: Picked = { session, spec, axes, notes: [], aggregate, rowCount: 0 };
  for (const [channel, { axis }] of Object.entries(readings))
    await dropUndrawable(picked, channel as keyof Readings, axis);
  for (const channel of CHANNELS)
    if (axes[channel]?.kind === 'category')
      await keepCommonest(picked, channel, readings[channel]?.place !== undefined);

  picked.rowCount = Number((await session.rows('SELECT count(*) FROM picked'))[0][0]);
  return picked;
}

/** The axes as the reader sees them, once it is known how many marks there are. */
export function namedAxes({ spec, axes, rowCount }: Picked, marks: number): Picked['axes'] {
  const [named, by, valued] = [{ ...axes }, aggregateOf(spec), MARKS[spec.mark].aggregates?.channel];
  if (valued) {
    const { label, whole } = axes[valued] ?? ROWS;
    // Where each mark stands for one row, there is no aggregate to speak of.
    const name = marks === rowCount ? label : `${AGGREGATES[by]} of ${label}`;
    named[valued] =
      by === 'count' ? ROWS : { kind: 'number', label: name, whole: whole && by !== 'mean' && by !== 'median' };
  }
  return {
    ...named,
    x: { ...named.x, label: spec.xLabel ?? named.x.label },
    y: { ...named.y, label: spec.yLabel ?? named.y.label },
  };
}

function readingsOf(spec: ChartSpec, field: (name: string) => Field): Readings {
  const mark = MARKS[spec.mark];
  const readings: Readings = {};
  for (const channel of CHANNELS) {
    const [role, name] = [mark[channel], spec[channel]];
    const counts = channel === mark.aggregates?.channel && aggregateOf(spec) === 'count';
    if (role && name !== undefined && !counts) readings[channel] = readingOf(field(name), role.takes);
  }
  readings.x ??= { axis: { kind: 'category', label: '' }, sql: "'All rows'" };
  if (spec.series && aggregateOf(spec) !== 'count') {
    const values = Object.keys(spec.series).map((name) => readingOf(field(name), 'number').sql);
    readings.y = { axis: { kind: 'number', label: 'Value' }, sql: `[${values}]` };
    const domain = Object.values(spec.series);
    readings.color = { axis: { kind: 'category', label: '', domain }, sql: quoteList(domain) };
  }
  if (spec.mark === 'timeline' && spec.end !== undefined && readings.y) {
    readings.x2 = readingOf(field(spec.end), 'number');
    const group = spec.group === undefined ? [] : [readingOf(field(spec.group), 'category').sql, "' · '"];
    const sql = `concat(${[...group, quoteLiteral(`${spec.y} `), `(${readings.y.sql})::VARCHAR`]})`;
    readings.y = { ...readings.y, sql, items: false };
  }
  return readings;
}

function selectionOf(readings: Readings, from: string): string {
  const keys = [...CHANNELS, 'x2'] as const;
  const columns = keys.map(
    (key) =>
      `${readings[key]?.sql ?? 'NULL::DOUBLE'} AS ${key}, ${readings[key]?.place ?? 'NULL::DOUBLE'} AS ${key}_place`,
  );
  let query = `SELECT ${columns} FROM ${from}`;
  if (readings.color?.axis.domain) query = `SELECT * REPLACE (unnest(y) AS y, unnest(color) AS color) FROM (${query})`;
  for (const key of keys) {
    if (readings[key]?.items) query = `SELECT * REPLACE (unnest(${key}) AS ${key}) FROM (${query})`;
    if (readings[key]?.axis.kind !== 'category') continue;
    // A text that spells the word for a missing value is put in quotes, and so stays apart from it.
    const name = `CASE WHEN ${key} IS NULL THEN '${MISSING}' WHEN ${key} IN ('${MISSING}', '') THEN '"' || ${key} || '"' ELSE ${key} END`;
    query = `SELECT * REPLACE (${name} AS ${key}) FROM (${query})`;
  }
  return query;
}

async function dropUndrawable(
  { session, spec, axes, notes }: Picked,
  key: keyof Readings,
  { kind, label }: Axis,
): Promise<void> {
  if (kind === 'category') return;
  const faults = {
    [`${key} IS NULL`]: 'is missing',
    [`${key} NOT ${DRAWABLE[kind]}`]: 'is infinite or too large to draw',
  };
  if (key !== 'x2' && isLog(spec, key, kind)) faults[`${key} <= 0`] = 'is 0 or less, which a log scale cannot show';
  // A row is here once for each series, and all of those share its x.
  const copies = key === 'x' ? (axes.color?.domain?.length ?? 1) : 1;
  for (const [test, fault] of Object.entries(faults)) {
    const dropped = (await session.run(`DELETE FROM picked WHERE ${test}`)) / copies;
    if (dropped > 0) notes.push(`Left out: ${counted(dropped, 'row')} where ${quoted(label)} ${fault}.`);
  }
}

/** Gives the axis its domain. Of categories that are equally common, bars keep the longest. */
async function keepCommonest(
  { session, spec, axes, notes, aggregate }: Picked,
  channel: Channel,
  ordered: boolean,
): Promise<void> {
  const axis = axes[channel];
  if (!axis || axis.domain) return;
  const most = channel === 'color' ? LIGHT.series.length : spec.mark === 'timeline' ? MOST_LANES : MOST_CATEGORIES;
  const value = spec.mark === 'bar' && channel === 'x' ? aggregate : 'count(*)';
  const tally = `SELECT ${channel} AS name, count(*) AS n, ${value} AS value, min(rowid) AS first, min(${channel}_place) AS place FROM picked GROUP BY name`;
  await session.run(`CREATE OR REPLACE TABLE tally AS ${tally}`);
  const ranked = 'FROM tally ORDER BY n DESC, abs(value) DESC, place, name';
  const order = spec.inOrder ? 'first' : ordered ? 'place, name' : 'value DESC, name';
  const names = async (query: string): Promise<string[]> => (await session.rows(query)).map(([name]) => String(name));
  axis.domain = await names(`SELECT name FROM (${ranked} LIMIT ${most}) ORDER BY ${order}`);

  const [[all]] = await session.rows('SELECT count(*)::DOUBLE FROM tally');
  const rest = Number(all) - axis.domain.length;
  if (rest === 0) return;
  const next = await names(`SELECT name ${ranked} LIMIT ${NAMES_TOLD} OFFSET ${most}`);
  const dropped = await session.run(`DELETE FROM picked WHERE ${channel} NOT IN (SELECT name ${ranked} LIMIT ${most})`);
  const more = rest > next.length ? ` and ${counted(rest - next.length, 'other')}` : '';
  notes.push(
    `${quoted(axis.label)} shows its top ${most} values. Left out: ${listed(next)}${more}, in ${counted(dropped, 'row')}.`,
  );
}
