import type { DuckDBValue } from '@duckdb/node-api';
import { InputError } from '../../errors.ts';
import { quoted } from '../../words.ts';
import { columnNamed, folded, holdsNoText, type Filter } from '../filter.ts';
import type { Field } from './fields.ts';
import { spelled } from './spelled.ts';

/** What users typed is in `values` alone, which are bound to the `$1`, `$2`… of `sql`. */
export interface Condition {
  sql: string;
  values: DuckDBValue[];
}

export const isWorded = ({ head }: Field): boolean => head.type === 'text' || head.type === 'list';

const lowerSql = (sql: string): string => `lower(nfc_normalize(${sql}))`;

/** As `folded`. */
export const foldedSql = (sql: string): string => `replace(replace(${lowerSql(sql)}, ' =', '='), '= ', '=')`;

export function fieldNamed(fields: readonly Field[], name: string, purpose: string): Field {
  return columnNamed({ columns: fields.map((field) => ({ ...field, name: field.head.name })) }, name, purpose);
}

/** It passes the same rows as `filterRows`. */
export function conditionOf(fields: readonly Field[], filter: Filter = {}): Condition {
  const values: DuckDBValue[] = [];
  const bind = (value: string | number, type = 'VARCHAR'): string => `$${values.push(String(value))}::${type}`;
  const parts = ['true'];
  function each<Part>(byColumn: Record<string, Part | undefined> = {}, add: (field: Field, part: Part) => void): void {
    for (const [name, part] of Object.entries(byColumn)) {
      if (part !== undefined) add(fieldNamed(fields, name, 'filter by'), part);
    }
  }
  function holding(among: readonly Field[], wanted: string, matches: (text: string, wanted: string) => string): void {
    const bound = among.length > 0 ? bind(wanted) : '';
    const tests = among.map(({ head, sql }) =>
      head.type === 'list'
        ? `list_bool_or(list_transform(${sql}, lambda member: ${matches('member', bound)}))`
        : matches(spelled(head, sql), bound),
    );
    parts.push(`(${['false', ...tests].join(' OR ')})`);
  }
  const isItem = (text: string, wanted: string): string =>
    `(${text} = ${wanted} OR starts_with(${text}, ${wanted} || '='))`;

  each(filter.ranges, ({ head, sql }, { min = -Infinity, max = Infinity }) => {
    if (head.type === 'boolean' || (head.type === 'text' && head.holds !== 'decimal')) {
      throw new InputError(`Column ${quoted(head.name)} holds no numbers, so it has no range to filter by.`);
    }
    const number = head.type === 'list' ? `coalesce(len(${sql}), 0)` : `${sql}::DOUBLE`;
    parts.push(`${number} BETWEEN ${bind(min, 'DOUBLE')} AND ${bind(max, 'DOUBLE')}`);
  });
  each(filter.items, (field, wanted) => {
    if (!isWorded(field) && field.head.type !== 'boolean') throw holdsNoText(field.head.name);
    if (wanted) holding([field], wanted, isItem);
  });
  each(filter.equals, (field, wanted) => {
    if (field.head.type !== 'text') throw holdsNoText(field.head.name);
    holding([field], wanted, (text, bound) => `${text} = ${bound}`);
  });
  each(filter.periods, ({ head, sql }, { from = '', to = '' }) => {
    if (head.holds !== 'date' && head.holds !== 'timestamp') {
      throw new InputError(`Column ${quoted(head.name)} holds no dates, so it has no period to filter by.`);
    }
    const text = spelled(head, sql);
    parts.push(`${text} >= ${bind(from)} AND left(${text}, ${bind(to.length, 'INTEGER')}) <= ${bind(to)}`);
  });
  each(filter.missing, ({ head, sql }, missing) => {
    parts.push(`${head.type === 'list' ? `nullif(len(${sql}), 0)` : sql} IS ${missing ? '' : 'NOT '}NULL`);
  });
  const worded = fields.filter(isWorded);
  if (filter.item) holding(worded, filter.item, isItem);
  for (const word of new Set(folded(filter.search ?? '').match(/\S+/g))) {
    holding(
      worded,
      word,
      (text, wanted) => `contains(${word.includes('=') ? foldedSql(text) : lowerSql(text)}, ${wanted})`,
    );
  }
  return { sql: parts.join(' AND '), values };
}
