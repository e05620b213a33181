// Numbers as a reader wants them.
import { counted, grouped } from '../words.ts';

/** Rounding never makes a rule look exact, or a share look like nothing. */
export function percent(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return '< 0.1 %';
  const rounded = (fraction * 100).toFixed(1);
  return `${fraction < 1 && rounded === '100.0' ? '99.9' : rounded} %`;
}

/** One way to write all of a column's numbers, so that their points line up. */
export function numberWriter(values: readonly number[]): (value: number) => string {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((least, value) => Math.min(least, Math.abs(value) || Infinity), Infinity);
  const needed = [0, 1, 2].find((places) => finite.every((value) => Number(value.toFixed(places)) === value));
  const places = needed ?? (least < 1 ? 3 : least < 100 ? 2 : 1);
  return (value) => {
    if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
    const size = Math.abs(value);
    if (size !== 0 && (size < 0.001 || size >= 1e21)) return value.toExponential(1);
    // A confidence of 1 means no exception, so nothing less may round to it.
    if (size > 0.999 && size < 1) return value < 0 ? '-0.999' : '0.999';
    const [whole, fraction] = value.toFixed(places).split('.');
    return [whole.replace(/\d+/, (digits) => grouped(BigInt(digits))), fraction].filter(Boolean).join('.');
  };
}

export function duration(ms: number): string {
  if (ms >= 10_000) return `${(ms / 1000).toFixed(1)} s`;
  return ms < 1 ? '< 1 ms' : `${grouped(Math.round(ms))} ms`;
}

export function size(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  const power = Math.min(3, Math.floor(Math.log10(bytes) / 3));
  return `${(bytes / 1000 ** power).toFixed(1)} ${['kB', 'MB', 'GB'][power - 1]}`;
}

export const moment = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
