import { SSF, type CellObject } from '@e965/xlsx';

const DAY_MS = 86_400_000;
/** 00000, or 000-00-0000: the zeros belong to an identifier. */
const PADDED = /^0(?:[-\\ "]*0)+$/;

const formats = SSF as { is_date(format: string): boolean; format(format: string, value: number): string };

export interface Spelling {
  is1904: boolean;
  numberCell(digits: string): string;
}

/** A cell by its value, not by its look. A formula has the value that was saved with it; an error has none. */
export function cellText({ t: type, v: value, z: format = '' }: CellObject, { is1904, numberCell }: Spelling): string {
  if (type === 'e' || type === 'z' || value === undefined) return '';
  if (value instanceof Date) return isoText(value.getTime());
  if (typeof value !== 'number') return String(value).trim();
  if (!Number.isFinite(value)) return '';
  if (typeof format === 'string' && format !== 'General') {
    if (PADDED.test(format) && Number.isInteger(value)) return formats.format(format, value);
    if (value >= 0 && value < 2_958_466 && formats.is_date(format)) return timeText(value, format, is1904);
  }
  return numberCell(String(value));
}

function timeText(days: number, format: string, is1904: boolean): string {
  const ms = Math.round(days * DAY_MS);
  const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, '');
  if (/\[/.test(codes) || (days < 1 && !/[dy]/i.test(codes))) {
    return (
      String(Math.floor(ms / 3_600_000)).padStart(2, '0') +
      new Date(ms)
        .toISOString()
        .slice(13)
        .replace(/(\.000)?Z/, '')
    );
  }
  // Excel counts a 29 February 1900 that never was.
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  return isoText(epoch + ms);
}

function isoText(ms: number): string {
  return new Date(ms).toISOString().replace(/(T00:00:00\.000|\.000)?Z/, '');
}
