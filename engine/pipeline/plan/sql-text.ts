import { InputError } from '../../errors.ts';
import { quoted } from '../../words.ts';
import type { Parameters } from '../file/parameters.ts';
import { PIPELINE_LIMITS } from '../file/schema.ts';

interface Token {
  kind: 'space' | 'comment' | 'escaped' | 'quoted' | 'unclosed' | 'parameter' | 'other';
  text: string;
}

const LETTER = String.raw`(?:[A-Za-z_]|[^\0-\x7f\s\u200b-\u200f\u2060])`;
const TOKEN = new RegExp(
  [
    String.raw`(?<space>[\s\u200b-\u200f\u2060]+)`,
    String.raw`(?<comment>--[^\n\r]*|/\*)`,
    String.raw`(?<escaped>[eE]'(?:[^'\\]|\\[^]|'')*'(?!'))`,
    String.raw`(?<quoted>'[^']*'|"[^"]*"|(?<tag>\$(?:${LETTER}(?:${LETTER}|\d)*)?\$)[^]*?\k<tag>)`,
    String.raw`(?<unclosed>(?:[eE]?'|"|\$(?:${LETTER}(?:${LETTER}|\d)*)?\$)[^]*)`,
    String.raw`(?<parameter>\$\{\w*\}|\$(?:${LETTER}|\d)+)`,
    String.raw`(?<other>${LETTER}(?:${LETTER}|[\d$])*|[^])`,
  ].join('|'),
  'y',
);

/** Splits SQL as DuckDB does, as far as is needed to tell code from quotes and comments. */
function* tokensOf(sql: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  for (let match; (match = pattern.exec(sql));) {
    const [kind] = Object.entries(match.groups ?? {}).find(([, text]) => text !== undefined) ?? [];
    if (match[0] !== '/*') yield { kind: kind as Token['kind'], text: match[0] };
    else {
      const end = commentEnd(sql, match.index);
      pattern.lastIndex = end ?? sql.length;
      yield { kind: end ? 'comment' : 'unclosed', text: sql.slice(match.index, end) };
    }
  }
}

/** Comments nest. */
function commentEnd(sql: string, start: number): number | undefined {
  let depth = 0;
  for (const { 0: mark, index } of sql.slice(start).matchAll(/\/\*|\*\//g)) {
    if ((depth += mark === '/*' ? 1 : -1) === 0) return start + index + 2;
  }
  return undefined;
}

/** The SQL with constants for its parameters, and without comments. Its quotes and brackets are known to be closed. */
export function bindSql(sql: string, parameters: Parameters): string {
  const closers: string[] = [];
  let bound = '';
  for (const { kind, text } of tokensOf(sql)) {
    if (kind === 'unclosed') throw new InputError(`The quote or comment at ${quoted(text)} is not closed. Close it.`);
    const placeholder = /\$\{(\w+)\}/.exec(kind === 'comment' ? '' : text)?.[1];
    if (placeholder && (kind === 'parameter' || parameters.has(placeholder))) {
      throw new InputError(`In SQL a parameter is a value: write $${placeholder}, with no braces and no quotes.`);
    }
    if (kind === 'other') balance(closers, text);
    if (kind === 'parameter') bound += parameters.constant(text.slice(1), 'duckdb');
    else if (kind === 'space' || kind === 'comment') bound += text.replace(/[^\n]/g, ' ');
    // The brackets keep a string on the next line from being read as more of this one, with its backslashes.
    else bound += kind === 'escaped' ? `(${text})` : text;
  }
  if (closers.length > 0) throw new InputError(`A closing ${closers.pop()} is missing. Add it.`);
  return bound;
}

function balance(closers: string[], text: string): void {
  const opened = ['(', '[', '{'].indexOf(text);
  if (opened >= 0 && closers.push(')]}'[opened]) > PIPELINE_LIMITS.sqlNesting) {
    throw new InputError(`Brackets are nested over the limit of ${PIPELINE_LIMITS.sqlNesting} deep. Split the step.`);
  }
  if ([')', ']', '}'].includes(text) && closers.pop() !== text) {
    throw new InputError(`A ${text} closes nothing. Remove it, or add the bracket that opens it.`);
  }
}

/** A query in a server's own dialect is left as written, but for the declared parameters. */
export function bindServerSql(sql: string, parameters: Parameters): string {
  const bound = [...tokensOf(sql)].map(({ kind, text }) => {
    const name = text.replace(/[${}]/g, '');
    return kind === 'parameter' && parameters.has(name) ? parameters.constant(name, 'server') : text;
  });
  return bound.join('');
}
