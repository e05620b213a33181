import type { Cell } from '../../engine/table/table.ts';

const whole = new Intl.NumberFormat('en');
const twoPlaces = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export function formatCount(count: number, noun: string): string {
  return `${whole.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatInteger(value: number): string {
  return whole.format(value);
}

export function formatNumber(value: number): string {
  if (value === Infinity) return '∞';
  return value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(1) : twoPlaces.format(value);
}

/** A p value of 0 is one too small for a floating-point number. */
export function formatProbability(p: number): string {
  if (p < 1e-300) return '< 1e-300';
  return p < 0.001 ? p.toExponential(1) : p.toFixed(3);
}

/** Rounding never makes a rule look exact, or a share look like nothing. */
export function formatPercent(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return '< 0.1 %';
  const rounded = (fraction * 100).toFixed(1);
  return `${fraction < 1 && rounded === '100.0' ? '99.9' : rounded} %`;
}

export function formatDuration(ms: number): string {
  if (ms >= 10_000) return `${(ms / 1000).toFixed(1)} s`;
  return ms < 1 ? '< 1 ms' : `${whole.format(Math.round(ms))} ms`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return formatCount(bytes, 'byte');
  const power = Math.min(3, Math.floor(Math.log10(bytes) / 3));
  return `${(bytes / 1000 ** power).toFixed(1)} ${['kB', 'MB', 'GB'][power - 1]}`;
}

/** A cell as it was read, unrounded. */
export function formatPlain(cell: Cell): string {
  return Array.isArray(cell) ? cell.join(', ') : String(cell ?? '');
}
