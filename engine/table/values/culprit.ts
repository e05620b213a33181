import { hasShortYearInNumbers, isReversible } from './date-column.ts';
import { parseMoment, type Moment } from './dates.ts';
import type { Doubt } from './notation.ts';

/** A text that gives cause for the doubt. */
export function culpritOf(doubt: Doubt, texts: readonly string[]): string | undefined {
  const dated = (isCulprit: (moment: Moment) => boolean): string | undefined =>
    texts.find((text) => {
      const moment = parseMoment(text, 'dmy', true) ?? parseMoment(text, 'mdy', true) ?? parseMoment(text, 'ymd', true);
      return moment && isCulprit(moment);
    });
  switch (doubt) {
    case 'century':
      return dated(({ pattern }) => pattern.includes('%y'));
    case 'shortYear':
      return dated(hasShortYearInNumbers);
    case 'dateOrder':
      return dated(isReversible) ?? dated(hasShortYearInNumbers);
    case 'zone':
      return dated(({ zoned }) => !zoned);
    default:
      return texts.find((text) => /\d[.,]\d/.test(text));
  }
}
