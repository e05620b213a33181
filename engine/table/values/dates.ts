export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A date as written, before it is known to be in the calendar. */
export interface WrittenDate {
  year: string;
  month: number;
  day: number;
  /** In the letters of `strptime`. */
  pattern: string;
  /** What follows the date. */
  rest: string;
}

export interface Moment {
  /** `2020-03-04`. */
  date: string;
  /** `05:06:07.089`, in UTC if there was a zone. Absent where only a date was written. */
  time?: string;
  zoned?: boolean;
  pattern: string;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
/** As in POSIX: 68 is 2068, and 69 is 1969. */
const LAST_SHORT_YEAR = 68;

const NUMBERS = /^(\d{1,4})([-/]|\. ?)(\d\d?)\2(\d{4}|\d\d?)(?!\d)\.?/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?!\d)/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th)?(\.? |[-/]?)([a-z]{3,9})(\.?,? |[-/]?)(\d{4}|\d\d)(?![\d:])/i;
const MONTH_FIRST = /^([a-z]{3,9})(\.? |[-/])(\d\d?)(?:st|nd|rd|th)?(,? |[-/])(\d{4}|\d\d)(?![\d:])/i;
const TIME =
  /^(T|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?(?:(\s?)([ap])\.?m\.?)?(?: ?(Z|UTC|GMT)|( ?)(?:UTC|GMT)?([+-])([01]\d)(?::?([0-5]\d))?)?$/i;

/** `order` is for dates that do not show their own. `compact` admits 20200304. */
export function parseMoment(text: string, order: DateOrder, compact: boolean): Moment | undefined {
  const written = inNumbers(text, order) ?? withMonthName(text) ?? (compact ? inOneNumber(text) : undefined);
  if (!written) return undefined;
  const { month, day, pattern, rest } = written;
  const year = Number(written.year) + (written.year.length > 2 ? 0 : +written.year > LAST_SHORT_YEAR ? 1900 : 2000);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + Number(isLeap) : 30 + ((month + (month >> 3)) & 1);
  // 9999 is the usual "no end"; other far years are part numbers.
  const isYear = (year >= 1000 && year < 3000) || year === 9999 || (year > 0 && pattern === '%Y-%m-%d');
  if (!isYear || month < 1 || month > 12 || day < 1 || day > days) return undefined;
  const date = `${String(year).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
  return rest === '' ? { date, pattern } : withTime(date, pattern, rest);
}

function inNumbers(text: string, order: DateOrder): WrittenDate | undefined {
  const match = NUMBERS.exec(text);
  if (!match) return undefined;
  const [whole, first, mark, second, third] = match;
  const letters = first.length === 4 ? 'ymd' : order;
  const [year, month, day] = [...'ymd'].map((letter) => [first, second, third][letters.indexOf(letter)]);
  if (year.length % 2 === 1 || day.length > 2) return undefined;
  const pattern = [...letters].map((letter) => (letter === 'y' ? yearPattern(year) : `%${letter}`)).join(mark);
  const end = whole.endsWith('.') ? '.' : '';
  return { year, month: Number(month), day: Number(day), pattern: pattern + end, rest: text.slice(whole.length) };
}

function inOneNumber(text: string): WrittenDate | undefined {
  const [whole, year, month, day] = COMPACT.exec(text) ?? [];
  if (!whole) return undefined;
  return { year, month: Number(month), day: Number(day), pattern: '%Y%m%d', rest: text.slice(whole.length) };
}

function withMonthName(written: string): WrittenDate | undefined {
  const weekday = WEEKDAY.exec(written)?.[0] ?? '';
  const text = written.slice(weekday.length);
  const dayFirst = DAY_FIRST.exec(text);
  const match = dayFirst ?? MONTH_FIRST.exec(text);
  if (!match) return undefined;
  const [whole, first, mark, second, nextMark, year] = match;
  const [day, name] = dayFirst ? [first, second] : [second, first];
  const month = 1 + MONTHS.findIndex((full) => full.startsWith(name.toLowerCase()));
  const named = name.length > 3 ? '%B' : '%b';
  const start = weekday.replace(/\w+/, (word) => (word.length > 3 ? '%A' : '%a'));
  const pattern = start + (dayFirst ? `%d${mark}${named}` : `${named}${mark}%d`) + nextMark + yearPattern(year);
  return { year, month, day: Number(day), pattern, rest: text.slice(whole.length) };
}

function withTime(date: string, datePattern: string, text: string): Moment | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, joint, hours, minutes, seconds, fraction, gap, half, utc, zoneGap, sign, zoneHours, zoneMinutes] = match;
  if (half ? +hours < 1 || +hours > 12 : +hours > 23) return undefined;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours;
  let minute = `${date}T${twoDigits(hour)}:${minutes}`;
  if (sign) minute = new Date(`${minute}${sign}${zoneHours}:${zoneMinutes ?? '00'}`).toISOString().slice(0, -8);
  const digits = fraction?.replace(/0+$/, '');
  const clock = `${half ? '%I' : '%H'}:%M${seconds ? ':%S' : ''}${fraction ? '.%f' : ''}${half ? `${gap}%p` : ''}`;
  const zone = sign ? `${zoneGap}%z` : utc ? text.slice(-utc.length - 1).replace(/^\S/, '') : '';
  return {
    date: minute.slice(0, -6),
    time: `${minute.slice(-5)}:${seconds ?? '00'}${digits ? `.${digits}` : ''}`,
    zoned: zone !== '',
    pattern: datePattern + joint + clock + zone,
  };
}

function yearPattern(year: string): string {
  return year.length === 4 ? '%Y' : '%y';
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}
