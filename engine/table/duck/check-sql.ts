import { InputError } from '../../errors.ts';
import { grouped, quoted } from '../../words.ts';
import { quoteLiteral } from './quote.ts';
import { withSession, type Session } from './session.ts';

const MOST_QUERY_CHARACTERS = 1_000_000;

/** The table functions that only compute. The others read files, change settings or run SQL from a string. */
const HARMLESS = ['range', 'generate_series', 'unnest', 'repeat', 'json_each', 'json_tree'];

export const NAME_AN_INPUT = 'A query reads only its inputs: give the file as NAME=FILE, and write FROM NAME.';

interface Node {
  type?: string;
  table_name?: string;
  function?: { function_name?: string };
}

interface Parse {
  error_type?: string;
  error_message?: string;
  position?: string;
  statements?: unknown[];
}

/** Refuses anything but one statement that only reads. Returns the names that it reads from, in lower case. */
export function checkSql(query: string): Promise<string[]> {
  return withSession(undefined, (session) => checkSqlIn(session, query), { enable_external_access: 'false' });
}

export async function checkSqlIn(session: Session, query: string): Promise<string[]> {
  if (query.length > MOST_QUERY_CHARACTERS) {
    throw new InputError(
      `The query is longer than the limit of ${grouped(MOST_QUERY_CHARACTERS)} characters. Split it.`,
    );
  }
  if (query.includes('\0')) throw new InputError('The query holds a zero byte. Remove it.');
  const [[json]] = await session.rows(`SELECT json_serialize_sql(${quoteLiteral(query)})::VARCHAR`);
  const tables = new Set<string>();
  // DuckDB writes a number too large for a double as a bare Infinity, which is not JSON.
  const parse = JSON.parse(String(json).replace(/(?<="value":)-?Infinity/g, '0'), (_, node: Node | null) => {
    if (node?.type === 'BASE_TABLE' || node?.type === 'SHOW_REF') tables.add(node.table_name?.toLowerCase() ?? '');
    const called = node?.type === 'TABLE_FUNCTION' ? (node.function?.function_name ?? '') : undefined;
    if (called === undefined || HARMLESS.includes(called.toLowerCase())) return node;
    throw new InputError(`The query calls ${quoted(called)}, which is not allowed. ${NAME_AN_INPUT}`);
  }) as Parse;

  if (parse.error_type === 'parser') {
    const lines = [...query]
      .slice(0, Number(parse.position ?? 0))
      .join('')
      .split('\n');
    const place = `line ${lines.length}, character ${(lines.at(-1)?.length ?? 0) + 1}`;
    throw new InputError(`The query, ${place}: ${parse.error_message}. Check its spelling, commas and quotes there.`);
  }
  if (!parse.statements) {
    const fix = /\bpivot\b/i.test(query) ? "A PIVOT must list its values: ON column IN ('a', 'b')" : 'Write a SELECT';
    throw new InputError(`The query may only read; it cannot write, attach, load or set anything. ${fix}.`);
  }
  if (parse.statements.length === 0) throw new InputError('The query is empty. Write one, such as SELECT * FROM NAME.');
  if (parse.statements.length > 1) {
    throw new InputError(`The query has ${parse.statements.length} statements. Write one; WITH can name its parts.`);
  }
  return [...tables].filter(Boolean);
}
