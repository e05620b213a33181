import { spellAll, type DecimalMark, type Misfit, type Typed } from './notation.ts';
import { looksNumeric, parseNumber } from './numbers.ts';

const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([,'’ \u00A0\u2009\u202F])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’ \u00A0\u2009\u202F])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};
/** (3.75) or 3.75-. With no mark in it, it may be a footnote or a grade. */
const LEDGER_MINUS = /^\((\d+[.,][\d.,]+)\)$|^(\d+[.,][\d.,]+)-$/;
const INFINITE = /^[+-]?(?:inf|infinity|∞)$/i;
/** 555 123 456 or 192.168.100.200. */
const CODE_IN_GROUPS = /^\d{3}(?:[ .]\d{3}){2,}$/;

export interface NumberHints {
  /** The user's word. */
  decimal?: DecimalMark;
  /** The mark of the table's other columns, for where this one fits both. */
  usualDecimal?: DecimalMark;
  /** The type that the user asked for, which makes a number of an identifier too. */
  asked?: 'integer' | 'number';
}

export function readNumbers(texts: readonly string[], { decimal, usualDecimal, asked }: NumberHints): Typed | Misfit {
  // Such columns are more likely to be codes or words.
  const isWord = (text: string): boolean => /^inf/i.test(text) && text !== 'Infinity';
  if (!asked && (texts.every((text) => CODE_IN_GROUPS.test(text)) || texts.every(isWord))) return { misfit: texts[0] };

  const first = withMark(texts, decimal ?? '.', asked);
  if (decimal || (!('misfit' in first) && !first.decimal)) return first;
  const second = withMark(texts, ',', asked);
  if ('misfit' in second) {
    return 'misfit' in first && texts.indexOf(second.misfit) > texts.indexOf(first.misfit) ? second : first;
  }
  if ('misfit' in first) return second;

  // 1.234 or 1,234 throughout.
  const hasCommas = first.grouping !== undefined;
  if (usualDecimal === '.') return first;
  if (usualDecimal === ',') return hasCommas ? second : { ...second, doubt: 'thousands' };
  return hasCommas ? { type: 'text', values: texts, doubt: 'comma' } : { ...first, doubt: 'point' };
}

function withMark(texts: readonly string[], mark: DecimalMark, asked: NumberHints['asked']): Typed | Misfit {
  const grouping = new Set<string>();
  let marked = false;
  let whole = true;
  const spelled = spellAll(texts, (written) => {
    let text = written.replace('−', '-').replace(LEDGER_MINUS, '-$1$2');
    const group = GROUPED[mark].exec(text)?.[1];
    if (group) {
      grouping.add(group);
      text = text.replaceAll(group, '');
    }
    if (text.includes(mark === '.' ? ',' : '.')) return undefined;
    marked ||= written.includes('.') || written.includes(',');
    const value = valueOf(mark === ',' ? text.replace(',', '.') : text, asked !== undefined);
    whole &&= Number.isSafeInteger(value);
    return Number.isNaN(value) || (asked === 'integer' && !whole) ? undefined : String(value);
  });
  if ('misfit' in spelled) return spelled;
  return {
    type: asked ?? (whole ? 'integer' : 'number'),
    values: spelled.values,
    decimal: marked ? mark : undefined,
    grouping: grouping.size > 0 ? [...grouping] : undefined,
  };
}

function valueOf(text: string, identifiersToo: boolean): number {
  const value = identifiersToo && looksNumeric(text) ? Number(text) : parseNumber(text);
  if (!Number.isNaN(value) || !INFINITE.test(text)) return value;
  return text.startsWith('-') ? -Infinity : Infinity;
}
