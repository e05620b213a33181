import { composed } from '../../../../accents.ts';
import { grouped, quoted } from '../../../../words.ts';
import { MOST_EXPRESSION_CHARACTERS } from '../limits.ts';
import { calculate, digitsOf, parseNumeric, type Numeric } from './numbers.ts';
import { Refusal } from './syntax.ts';
import { instantOf } from './values.ts';

export interface Token {
  kind: 'text' | 'number' | 'name' | 'sign' | 'end';
  /** A text without its quotes and escapes; a number in its plainest digits. */
  value: string;
}

export const QUOTED = /["“”„](?:[^"“”„\\]|\\.)*["“”]|['‘’](?:[^'‘’\\]|\\.)*['‘’]/su;
export const NAME = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/u;
const PIECES = {
  space: /\s+|\/\*.*?(?:\*\/|$)|\/\/[^\n]*/su,
  text: QUOTED,
  date: /\d{4}-\d\d?-\d\d?(?:[T ]\d\d:[\d:.]+(?:Z|[+-]\d\d:?\d\d)?)?|\d\d?-[A-Za-z]{3}-\d{4}|\d\d?[/.-]\d\d?[/.-]\d{4}|\d{4}\/\d\d?\/\d\d?/,
  number: /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?(?:[LdfB]\b|\s?%(?!\s*[-\p{L}\d_$(.]))?/u,
  name: NAME,
  sign: /[=!<>]=|&&|\|\||[-+*/%<>!(),.;?:[\]]/,
};
const ANY = Object.values(PIECES).map(({ source }) => `(${source})`);
const TOKEN = new RegExp(`${ANY.join('|')}|(.)`, 'gsu');
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export function tokenize(source: string): Token[] {
  checkLength(source.length);
  const tokens: Token[] = [];
  for (const [, , text, date, number, name, sign, stray] of source.matchAll(TOKEN)) {
    if (text) tokens.push({ kind: 'text', value: composed(unescaped(text.slice(1, -1))) });
    else if (date) tokens.push(dateToken(date));
    else if (number) tokens.push(numberToken(number));
    else if (name) tokens.push({ kind: 'name', value: name });
    else if (sign) tokens.push({ kind: 'sign', value: sign });
    else if (stray) throw strayRefusal(stray);
  }
  return [...tokens, { kind: 'end', value: '' }];
}

export function checkLength(characters: number): void {
  if (characters <= MOST_EXPRESSION_CHARACTERS) return;
  const limit = grouped(MOST_EXPRESSION_CHARACTERS);
  throw new Refusal(`this is longer than the limit of ${limit} characters. Keep long lists in a lookup.`);
}

/** Any other backslash stays, so that "\d" is the pattern that it looks like. */
function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([nrt\\"“”„'‘’]))/g, (_, code: string | undefined, sign: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[sign] ?? sign),
  );
}

/** A date is never taken for a subtraction or a division. */
function dateToken(value: string): Token {
  if (instantOf(value) !== undefined) return { kind: 'text', value };
  throw new Refusal(`${quoted(value)} is no certain date. Write the year, month and day, as in 2024-03-01.`);
}

function numberToken(written: string): Token {
  if (/^0\d+$/.test(written)) return { kind: 'text', value: written };
  const plain = written.replace(/(\s?%|[LdfB])$/, '');
  const number = parseNumeric(plain);
  if (number !== undefined) {
    const digits = digitsOf(written.endsWith('%') ? (calculate('/', number, 100) as Numeric) : number);
    if (parseNumeric(digits) !== undefined) return { kind: 'number', value: digits };
    if (plain === written) return { kind: 'number', value: written };
  }
  throw new Refusal(`the number ${quoted(written)} has too many digits. Put it in quotes if it is a code.`);
}

function strayRefusal(sign: string): Refusal {
  if (/["“”„'‘’]/.test(sign))
    return new Refusal('a quote is not closed. Close it, and write one inside a text as \\".');
  if ('=&|'.includes(sign)) return new Refusal(`a single ${sign} has no meaning. Write ${sign}${sign}.`);
  return new Refusal(`${quoted(sign)} is not part of the rule language. Put text in double quotes.`);
}
