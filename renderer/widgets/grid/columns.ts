import type { ReactNode } from 'react';
import type { ColumnSpec } from '../../../engine/analyses/contract.ts';
import type { TableInfo } from '../../../engine/api/protocol.ts';
import type { Cell } from '../../../engine/table/table.ts';
import { formatInteger, formatNumber, formatPercent, formatPlain } from '../format.ts';

export interface GridColumn {
  name: string;
  title: string;
  hint: string;
  numeric: boolean;
  text(cell: Cell): string;
  /** A richer form of `text`. */
  render?(cell: Cell): ReactNode;
  /** It takes a share of any width to spare. */
  grows?: boolean;
}

/** Columns of data, shown as they were read. */
export function plainColumns({ columns }: TableInfo): GridColumn[] {
  return columns.map(({ name, type }) => {
    return { name, title: name, hint: name, numeric: type === 'integer' || type === 'number', text: formatPlain };
  });
}

/** Columns of a result, rounded for reading. */
export function resultColumns(table: TableInfo, specs: readonly ColumnSpec[]): GridColumn[] {
  return plainColumns(table).map((column) => {
    const spec = specs.find(({ name }) => name === column.name);
    if (!spec) return column;
    const format = spec.percent ? formatPercent : spec.type === 'integer' ? formatInteger : formatNumber;
    const text = (cell: Cell): string => (typeof cell === 'number' ? format(cell) : formatPlain(cell));
    return { ...column, hint: spec.description, text };
  });
}

const PADDING = 28;
const SORT_ARROW = 14;
const WIDEST = 420;
const CELLS_SAMPLED = 20_000;

/** Widths that fit the titles, their sort arrows and the sampled rows. */
export function fitWidths(columns: readonly GridColumn[], rows: readonly Cell[][], available: number): number[] {
  const measure = textMeasurer();
  const sample = rows.slice(0, Math.ceil(CELLS_SAMPLED / columns.length));
  const widths = columns.map(({ title, text }, at) => {
    const texts = new Set(sample.map((row) => (row[at] === null ? 'missing' : text(row[at]))));
    const widest = Math.max(measure(title) + SORT_ARROW, ...[...texts].map(measure));
    return Math.min(WIDEST, Math.ceil(widest + PADDING));
  });
  const spare = Math.max(0, available - widths.reduce((sum, width) => sum + width, 0));
  const share = Math.floor(spare / columns.filter(({ grows }) => grows).length);
  return widths.map((width, at) => (columns[at].grows ? Math.min(WIDEST, width + share) : width));
}

/** Errs on the wide side: it takes all text as bold, and every digit as wide as a tabular one. */
function textMeasurer(): (text: string) => number {
  const context = new OffscreenCanvas(0, 0).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  context.font = `600 ${fontSize} ${fontFamily}`;
  return (text) => context.measureText(text.replace(/\d/g, '0')).width;
}
