// A table's rows as text for a page.
import type { ColumnSpec } from '../analyses/contract.ts';
import { streamOf } from '../table/table-stream.ts';
import { cellAt, type Cell, type Column, type Table } from '../table/table.ts';
import { isNumeric } from '../table/write/aligned.ts';
import { formatPercent, grouped } from '../words.ts';
import { numberWriter } from './figures.ts';
import { isRuleTable, P_VALUES } from './schema.ts';

const LONGEST_CELL = 1000;
/** Whole numbers that name something, and so take no commas. */
const LABEL_NAME = /(^|[_ ])(id|year|zip|code)$/i;
/** Coordinates, which need their places to tell where they are. */
const FIXED_PLACES = [
  { name: /(^|_)(lat|lon|latitude|longitude)(_mean)?$/i, places: 8 },
  { name: /^(easting|northing)$/, places: 3 },
];

/** A stretch of a cell's text. */
export interface Piece {
  text: string;
  strong?: boolean;
}

export interface GridColumn {
  name: string;
  numeric: boolean;
  cells: Piece[][];
}

/** Of rules, `if` and `then` become one column of sentences. */
export function gridOf(table: Table, specs: readonly ColumnSpec[]): GridColumn[] {
  const names = table.columns.map(({ name }) => name);
  const heads = streamOf(table).columns;
  const cells = table.columns.map((column) => Array.from({ length: table.rowCount }, (_, row) => cellAt(column, row)));
  const conditions = isRuleTable(names) && table.columns[names.indexOf('if')].type === 'list';
  return table.columns.flatMap((column, at): GridColumn[] => {
    if (conditions && column.name === 'then') return [];
    if (conditions && column.name === 'if') {
      const conclusions = cells[names.indexOf('then')];
      return [{ name: 'rule', numeric: false, cells: cells[at].map((cell, row) => sentence(cell, conclusions[row])) }];
    }
    const spec = specs.find(({ name }) => name === column.name);
    const write = writerOf(column, cells[at], spec);
    const texts = cells[at].map((cell) => {
      if (typeof cell === 'boolean' && spec) return [{ text: cell ? 'yes' : 'no' }];
      return [{ text: typeof cell === 'number' ? write(cell) : cut([cell ?? spec?.blank ?? []].flat().join(', ')) }];
    });
    return [{ name: column.name, numeric: isNumeric(heads[at]), cells: texts }];
  });
}

function writerOf({ name, type }: Column, cells: readonly Cell[], spec?: ColumnSpec): (value: number) => string {
  if (spec?.percent) return formatPercent;
  if (type === 'integer') return LABEL_NAME.test(name) ? String : grouped;
  const places = FIXED_PLACES.find((fixed) => fixed.name.test(name))?.places;
  if (places !== undefined) return (value) => value.toFixed(places);
  const write = numberWriter(cells.filter((cell) => typeof cell === 'number'));
  // A p value of 0 is one too small for a floating-point number.
  return spec && P_VALUES.includes(name) ? (p) => (p < 1e-300 ? '< 1e-300' : write(p)) : write;
}

const cut = (text: string): string => (text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text);

function sentence(conditions: Cell, conclusion: Cell): Piece[] {
  const phrase = (cell: Cell, lead: string): Piece[] =>
    [cell ?? []].flat().flatMap((item, at) => {
      const halves = cut(String(item)).split('=');
      const [column, value] = halves.length === 2 ? [`${halves[0]} = `, halves[1]] : ['', halves.join('=')];
      return [{ text: (at === 0 ? lead : ' and ') + column }, { text: value, strong: true }];
    });
  const start = phrase(conditions, 'If ');
  return [...(start.length > 0 ? start : [{ text: 'In any case' }]), ...phrase(conclusion, ', then ')];
}
