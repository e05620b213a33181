import { asSpelledIn } from '../../accents.ts';
import { InputError } from '../../errors.ts';
import { quoteIdentifier } from '../../table/duck/duck.ts';
import type { ColumnHead } from '../../table/table-stream.ts';
import { quoted } from '../../words.ts';
import { suggestion } from '../../suggestion.ts';
import { labelOf, type Reference } from '../plan/references.ts';
import { defineStep } from './contract.ts';
import { splitPair } from './pair.ts';
import { numbered, ROW } from './row-order.ts';
import { joinForm } from './schema.ts';

interface Side extends Reference {
  columns: ColumnHead[];
}

export const join = defineStep({
  ...joinForm,

  async plan(fields, scope) {
    const [a, b] = [await scope.input('input', fields.input), await scope.input('with', fields.with)];
    const keys = fields.on.map((text): [string, string] => {
      const [name, rest] = splitPair(text) ?? [];
      const [other, more] = rest === undefined ? [name] : (splitPair(rest) ?? []);
      if (!name || !other || more !== undefined) scope.complain('on', `${quoted(text)} is not NAME, or NAME = OTHER.`);
      return [name ?? '', other ?? ''];
    });
    return {
      async compute(products) {
        const left = { ...a, columns: await products.columns(a) };
        const right = { ...b, columns: await products.columns(b) };
        const spelled = keys.map(([own, other]): [string, string] => [nameIn(left, own), nameIn(right, other)]);
        return products.query(joinSql(left, right, spelled, fields.type), { a, b });
      },
    };
  },
});

const nameIn = ({ columns }: Side, key: string): string =>
  asSpelledIn(
    columns.map(({ name }) => name),
    key,
  );

function joinSql(left: Side, right: Side, keys: readonly [string, string][], type: string): string {
  for (const key of keys) checkKey(left, right, key);
  const [a, b] = ['a', 'b'].map((table) => (name: string) => `${table}.${quoteIdentifier(name)}`);
  const onlyLeft = type === 'semi' || type === 'anti';
  const columns = left.columns.map(({ name }) => {
    const key = type === 'right' || type === 'full' ? keys.find(([own]) => own === name) : undefined;
    return `${key ? `coalesce(${a(name)}, ${b(key[1])})` : a(name)} AS ${quoteIdentifier(name)}`;
  });
  const added = onlyLeft ? [] : right.columns.filter(({ name }) => !keys.some(([, other]) => other === name));
  const onLeft = new Set(left.columns.map(({ name }) => name.toLowerCase()));
  const taken = new Set([...onLeft, ...added.map(({ name }) => name.toLowerCase())]);
  for (const { name } of added) {
    let free = name;
    if (onLeft.has(name.toLowerCase())) while (taken.has(free.toLowerCase())) free = `${right.step}_${free}`;
    taken.add(free.toLowerCase());
    columns.push(`${b(name)} AS ${quoteIdentifier(free)}`);
  }
  const equal = keys
    .map(([own, other]) =>
      natureOf(left, own) === 'text'
        ? `nfc_normalize(${a(own)}) = nfc_normalize(${b(other)})`
        : `${a(own)} = ${b(other)}`,
    )
    .join(' AND ');
  const order = onlyLeft ? `a.${ROW}` : `a.${ROW} NULLS LAST, b.${ROW}`;
  return `SELECT ${columns.join(', ')} FROM ${numbered('a')} a ${type} JOIN ${numbered('b')} b ON ${equal} ORDER BY ${order}`;
}

/** SQL would make a number of the text, and so match 007 with 7. */
function checkKey(left: Side, right: Side, [own, other]: readonly [string, string]): void {
  const [ours, theirs] = [natureOf(left, own), natureOf(right, other)];
  if (ours === theirs) return;
  throw new InputError(
    `${quoted(own)} of ${labelOf(left)} holds ${ours}, but ${quoted(other)} of ${labelOf(right)} holds ${theirs}. ` +
      'Give both one type, with the read option "types" or a derive step.',
  );
}

function natureOf(side: Side, key: string): string {
  const column = side.columns.find(({ name }) => name === key);
  if (!column) {
    const names = side.columns.map(({ name }) => name);
    throw new InputError(`${labelOf(side)} has no column ${quoted(key)}. ${suggestion(key, names)}`);
  }
  if (column.type === 'integer' || column.type === 'number' || column.holds === 'decimal') return 'numbers';
  return column.holds ? 'dates' : { text: 'text', boolean: 'truth values', list: 'lists' }[column.type];
}
