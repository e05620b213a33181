// Numbers as a reader wants them.
import { grouped } from '../words.ts';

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

export const moment = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
