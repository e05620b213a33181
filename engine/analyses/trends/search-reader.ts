import { composed } from '../../accents.ts';
import { InputError } from '../../errors.ts';
import type { Fields } from '../../stream/contract.ts';
import { splitList } from '../../table/list-text.ts';
import { listed, quoted } from '../../words.ts';
import { timeReader } from './batch/quick-time.ts';
import { FieldFinder } from './fields.ts';
import { keyOf } from './key.ts';
import type { TrendOptions } from './options.ts';

export const LINE_FIELDS = ['time', 'client', 'query'];
/** The first of the wanted fields. Those of `--where` follow. */
export const ROLES = [...LINE_FIELDS, 'tokens'];
const [TIME, CLIENT, QUERY, TOKENS] = ROLES.keys();
const USUAL_NAMES = [
  'time timestamp ts eventtime querytime searchtime datetime searchedat createdat date t',
  'client clientid user userid uid anonid visitor visitorid session sessionid clientip ip ipaddress remoteaddr',
  'query q searchquery querytext searchterm searchterms searchtext search term keyword keywords phrase text',
  'tokens querytokens searchtokens',
].map((names) => names.split(' '));

export interface Search {
  time: number;
  /** Empty for a query with no words, which is not counted. */
  key: string;
  /** Empty where it is unknown, or no option needs it. */
  client: string;
}

/** The column of each field that is used, in the order that `ofValues` takes. */
export type Columns = (number | undefined)[];

interface Condition {
  path: string;
  values: string[];
  negated: boolean;
}

export const needsClients = ({ distinctClients, dropRobots }: TrendOptions): boolean => distinctClients || dropRobots;

/** `time;client;query`, where the query is the rest of the line. */
export function splitLine(line: string): { time: string; client: string; query: string } | undefined {
  const first = line.indexOf(';');
  const second = line.indexOf(';', first + 1);
  if (second < 0) return undefined;
  return { time: line.slice(0, first).trim(), client: line.slice(first + 1, second), query: line.slice(second + 1) };
}

/** Makes a search of a record, for batch and live alike. Nothing comes of one that is filtered out. */
export class SearchReader {
  /** The named fields that a record may lack, and that none has had so far. */
  readonly unseen: Set<string>;
  private readonly conditions: Condition[];
  private readonly paths: (string | undefined)[];
  private readonly finder: FieldFinder;
  private readonly timeOf: (text: string) => number;

  constructor(private readonly options: TrendOptions) {
    const { timeField, clientField, queryField, tokensField, where = [] } = options;
    this.timeOf = timeReader(options.timeUnit);
    this.conditions = parseConditions(where);
    this.paths = [timeField, clientField, queryField, tokensField, ...this.conditions.map(({ path }) => path)];
    this.unseen = new Set(
      this.paths.slice(options.tokens ? TOKENS : ROLES.length).filter((path) => path !== undefined),
    );
    this.finder = new FieldFinder(this.paths.map((path, at) => ({ path, usual: USUAL_NAMES[at] })));
  }

  columnsAmong(names: readonly string[]): Columns | InputError {
    const columns = this.finder.amongColumns(names);
    this.byPosition(names, [TIME, CLIENT, QUERY], columns);
    const absent = this.paths.findIndex((path, at) => path !== undefined && columns[at] === undefined);
    if (!needsClients(this.options)) columns[CLIENT] = undefined;
    if (!this.options.tokens) columns[TOKENS] = undefined;
    const lacking = absent < 0 ? this.lacking(columns) : absent;
    return lacking === undefined ? columns : this.noField(lacking, names);
  }

  ofRecord(record: Fields): Search | undefined {
    const values = this.finder.inRecord(record);
    if ('c3' in record) this.byPosition(Object.keys(record), Object.values(record), values);
    return this.ofValues(values, record);
  }

  ofValues(values: readonly unknown[], record: Fields = {}): Search | undefined {
    if (this.unseen.size > 0)
      this.paths.forEach((path = '', at) => values[at] !== undefined && this.unseen.delete(path));
    if (!this.conditions.every((condition, at) => meets(values[ROLES.length + at], condition))) return undefined;
    const lacking = this.lacking(values);
    if (lacking !== undefined) throw this.noField(lacking, Object.keys(record));
    const time = this.timeIn(values[TIME]);
    const key = keyOf((this.options.tokens && wordsOf(values[TOKENS])) || textOf(values[QUERY], 'query'));
    return { time, key, client: needsClients(this.options) ? textOf(values[CLIENT], 'client').trim() : '' };
  }

  /** Three columns with no header are time, client and query. */
  private byPosition<Cell>(names: readonly string[], cells: readonly Cell[], found: (Cell | undefined)[]): void {
    if (names.join() !== 'c1,c2,c3') return;
    for (const at of LINE_FIELDS.keys()) if (!this.paths[at]) found[at] = cells[at];
  }

  private timeIn(value: unknown): number {
    const text = typeof value === 'number' ? String(value) : textOf(value, 'time').trim();
    const time = this.timeOf(text);
    if (!Number.isNaN(time)) return time;
    const cause = text === '' ? 'the time is empty' : `${quoted(text)} is no time`;
    if (/^\d\d?[./-]\d\d?[./-]\d\d/.test(text)) {
      throw new InputError(`${cause} in ISO 8601. Write it so, or for a table pass --date-order dmy or mdy.`);
    }
    throw new InputError(`${cause}. Write ISO 8601, such as 2026-01-31T12:00:00Z, or Unix seconds or milliseconds.`);
  }

  private lacking(found: readonly unknown[]): number | undefined {
    if (found[TIME] === undefined) return TIME;
    if (found[QUERY] === undefined && !(this.options.tokens && found[TOKENS] !== undefined)) return QUERY;
    return needsClients(this.options) && found[CLIENT] === undefined ? CLIENT : undefined;
  }

  private noField(wanted: number, names: readonly string[]): InputError {
    const path = this.paths[wanted];
    const flag = wanted < ROLES.length ? `--${ROLES[wanted]}-field` : '--where';
    const among = `among ${listed(names, 20) || 'no fields'}`;
    if (path !== undefined) return new InputError(`there is no field ${quoted(path)} ${among}. Check ${flag}.`);
    return new InputError(`no ${ROLES[wanted]} is found ${among}. Name its field with ${flag}.`);
  }
}

/** Values for the same field are alternatives. */
function parseConditions(texts: readonly string[]): Condition[] {
  const conditions: Condition[] = [];
  for (const text of texts) {
    const [, path, not, value] = /^([^=]+?)\s*(!?)=\s*(.*)$/s.exec(composed(text)) ?? [];
    if (!path) throw new InputError(`--where cannot be ${quoted(text)}: write FIELD=VALUE or FIELD!=VALUE.`);
    const negated = not === '!';
    const same = conditions.find((other) => other.path === path && other.negated === negated);
    if (same) same.values.push(value);
    else conditions.push({ path, values: [value], negated });
  }
  return conditions;
}

function meets(value: unknown, { values, negated }: Condition): boolean {
  const isAmong = (one: unknown): boolean => values.includes(composed(String((one as string | null) ?? '')));
  return (Array.isArray(value) ? value.some(isAmong) : isAmong(value)) !== negated;
}

function textOf(value: unknown, role: string): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) {
    if (value.every((word) => typeof word !== 'object')) return value.join(' ');
    throw new InputError(`the ${role} field holds a list of more than words. Name another with --${role}-field.`);
  }
  return String((value as number | boolean | null) ?? '');
}

/** A list; or in a cell, a list as JSON, Python or Adit writes it. A lone number counts tokens, and is none. */
function wordsOf(tokens: unknown): string {
  if (typeof tokens !== 'string') return Array.isArray(tokens) ? textOf(tokens, 'tokens') : '';
  if (/^[\d.]*$/.test(tokens)) return '';
  if (!/^\[.*\]$/s.test(tokens)) return splitList(tokens)?.join(' ') ?? tokens;
  try {
    return wordsOf(JSON.parse(tokens));
  } catch {
    return tokens.slice(1, -1).replace(/(^|, ?)(['"])(.*?)\2(?=,|$)/g, ' $3');
  }
}
