import type { ReactNode } from 'react';
import type { ColumnSpec } from '../../../engine/analyses/contract.ts';
import type { TableInfo } from '../../../engine/api/protocol.ts';
import { isNumeric, P_VALUES } from '../../../engine/report/schema.ts';
import type { Cell } from '../../../engine/table/table.ts';
import { formatBrief, formatInteger, formatNumber, formatPercent, formatPlain, formatProbability } from '../format.ts';

export interface GridColumn {
  name: string;
  title: string;
  hint: string;
  numeric: boolean;
  list?: boolean;
  text(cell: Cell): string;
  /** A richer form of `text`. */
  render?(cell: Cell): ReactNode;
  /** In place of “missing”, where no value means that none applies. */
  blank?: string;
  /** It takes a share of any width to spare. */
  grows?: boolean;
  /** Its cells may take a second line, for which the rows leave room. */
  wraps?: boolean;
  /** A fraction, shown and typed as a percentage. */
  percent?: boolean;
  /** For a list: what its length is called. */
  lengthTitle?: string;
}

/** Columns of data, shown as they were read. */
export function plainColumns({ columns }: TableInfo): GridColumn[] {
  return columns.map((column) => {
    const { name, type } = column;
    return {
      name,
      title: name,
      hint: name,
      numeric: isNumeric(column),
      list: type === 'list',
      text: formatPlain,
      grows: type === 'list',
    };
  });
}

/** Columns of a result, rounded for reading. Without `specs`, as for a query's table, only long fractions are. */
export function resultColumns(table: TableInfo, specs: readonly ColumnSpec[]): GridColumn[] {
  return plainColumns(table).map((column) => {
    const spec = specs.find(({ name }) => name === column.name);
    if (!spec) return specs.length > 0 ? column : { ...column, text: formatBrief };
    const text = (cell: Cell): string => resultText(cell, spec);
    return { ...column, hint: spec.description, percent: spec.percent, blank: spec.blank ?? '–', text };
  });
}

function resultText(cell: Cell, { name, type, percent }: ColumnSpec): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell !== 'number') return formatPlain(cell);
  if (percent) return formatPercent(cell);
  if (P_VALUES.includes(name)) return formatProbability(cell);
  return type === 'integer' ? formatInteger(cell) : formatNumber(cell);
}

const PADDING = 18;
const SORT_ARROW = 14;
/** One long column leaves room for those after it: it gets this share of the grid, or this many pixels if more. */
const WIDEST = { share: 0.41, pixels: 240 };
const CELLS_SAMPLED = 20_000;

/** Widths that fit the titles, their sort arrows and the sampled rows. */
export function fitWidths(
  columns: readonly GridColumn[],
  rows: readonly Cell[][],
  available: number,
  least = 0,
): number[] {
  const measure = textMeasurer();
  const sample = rows.slice(0, Math.ceil(CELLS_SAMPLED / columns.length));
  const widths = columns.map(({ title, text }, at) => {
    const texts = new Set(sample.map((row) => ((row[at] ?? null) === null ? 'missing' : text(row[at]))));
    const widest = Math.max(least, measure(title) + SORT_ARROW, ...[...texts].map(measure));
    return Math.ceil(Math.min(widest + PADDING, Math.max(WIDEST.pixels, WIDEST.share * available)));
  });
  const spare = Math.max(0, available - widths.reduce((sum, width) => sum + width, 0));
  const share = Math.floor(spare / columns.filter(({ grows }) => grows).length);
  return widths.map((width, at) => (columns[at].grows ? width + share : width));
}

/** Errs on the wide side: it takes all text as bold, and every digit as wide as a tabular one. */
export function textMeasurer(): (text: string) => number {
  const context = new OffscreenCanvas(0, 0).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  context.font = `600 ${fontSize} ${fontFamily}`;
  return (text) => context.measureText(text.replace(/\d/g, '0')).width;
}
