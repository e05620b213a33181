import { parseMoment, type DateOrder, type Moment } from './dates.ts';
import { spellAll, type Misfit, type Typed } from './notation.ts';

const MIDNIGHT = '00:00:00';
/** 1.2.10 and 2020.1.2: a date with points has a long year last, or two digits in every part. */
const VERSION = /^(?!\d\d(?:\d\d)?\.\d\d\.\d\d$)\d+\.\d+\.\d\d?$/;
/** 20.04.10 or 10-11-12, which is as likely a version or a code as a date. */
const THREE_SHORT_NUMBERS = /^\d\d?([.-])\d\d?\1\d\d?$/;

export interface DateHints {
  dateOrder?: DateOrder;
  /** The type that the user asked for. */
  asked?: 'date' | 'timestamp';
}

export function readDates(texts: readonly string[], { dateOrder, asked }: DateHints): Typed | Misfit {
  const inOrder = (order: DateOrder): { values: Moment[] } | Misfit =>
    spellAll(texts, (text) => {
      if (!asked && VERSION.test(text)) return undefined;
      const moment = parseMoment(text, order, asked !== undefined);
      return asked === 'date' && (moment?.time ?? MIDNIGHT) !== MIDNIGHT ? undefined : moment;
    });
  const undecided: Typed = { type: 'text', values: texts, doubt: 'dateOrder' };

  let read = inOrder(dateOrder ?? 'dmy');
  if (dateOrder) return 'misfit' in read ? read : typed(read.values, asked, true);
  if ('misfit' in read) {
    const other = inOrder('mdy');
    if ('misfit' in other) return texts.indexOf(other.misfit) > texts.indexOf(read.misfit) ? other : read;
    read = other;
  } else if (!mixesYears(read.values) && read.values.some(isReversible) && !('misfit' in inOrder('mdy'))) {
    return undecided;
  }
  if (mixesYears(read.values)) return { ...undecided, doubt: 'shortYear' };
  if (asked || !texts.every((text) => THREE_SHORT_NUMBERS.test(text))) return typed(read.values, asked, false);
  return undecided;
}

/** Among dates that start with their year, 24-01-01 may well do so too. */
function mixesYears(moments: readonly Moment[]): boolean {
  return moments.some(hasShortYearInNumbers) && moments.some(({ pattern }) => pattern.startsWith('%Y'));
}

export function hasShortYearInNumbers({ pattern }: Moment): boolean {
  return pattern.includes('%y') && pattern.includes('%m');
}

/** Whether the month might be the day. Those who write dates with points put the day first. */
export function isReversible({ pattern, date }: Moment): boolean {
  return /^%d[/-]%m/.test(pattern) && date.slice(5, 7) !== date.slice(8);
}

function typed(moments: readonly Moment[], asked: DateHints['asked'], orderGiven: boolean): Typed {
  const datePatterns = [...new Set(moments.map(({ pattern }) => pattern))];
  // Spreadsheets and data frames write a plain date with a time of 0:00.
  const isDay = ({ time, zoned, pattern }: Moment): boolean =>
    time === undefined || (time === MIDNIGHT && !zoned && !pattern.includes('T'));
  const type = asked ?? (moments.every(isDay) ? 'date' : 'timestamp');
  const values = moments.map(({ date, time = MIDNIGHT }) => (type === 'date' ? date : `${date}T${time}`));
  const someZones = moments.some(({ zoned }) => zoned) && moments.some(({ zoned }) => !zoned);
  const shortYears = !orderGiven && datePatterns.some((pattern) => pattern.includes('%y'));
  return { type, values, datePatterns, doubt: someZones ? 'zone' : shortYears ? 'century' : undefined };
}
