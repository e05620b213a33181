import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseForm } from '../../../../engine/table/form/choose-form.ts';
import { previewFile } from '../../../../engine/table/preview.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { analyse, csv } from '../../../support/analysis.ts';
import { hasShared, scratchFolder, shared } from '../../../support/files.ts';

const scratch = scratchFolder();
const fileOf = (lines) => scratch.write(`${lines.replaceAll(' / ', '\n')}\n`);

function choiceFor(path) {
  const { form, layout } = chooseForm(path, {});
  const { doubtful, instead } = layout.guesses.find(({ option }) => option === 'as');
  return doubtful ? `${form}, or ${instead.replace('pass ', '')}` : form;
}

test.each([
  ['a,b,c / 1,0,1 / 0,1,1', 'table'],
  ['1,0,1 / 0,1,1 / 1,1,0', 'table'],
  ['1,0 / 0,1 / 1,0 / 0,1', 'table'],
  ['red,big / blue,small / red,small', 'table'],
  ['sex,smoker / f,yes / f,no / m,no / m,no / m,yes', 'table'],
  ['customer_id,segment / 1,a / 2,b / 3,a / 4,a', 'table'],
  ['a,b,c / x,, / y,p, / x,p,q / y,,', 'table'],
  ['town / Oslo / New York / Rome', 'table'],
  ['name;price / a;1,5 / b;2 / c;2,25', 'table'],
  ['year,winner / 1,a / 1,b / 2,a / 2,c / 3,b / 3,c', 'table, or --as pairs'],
  ['order_id,product,quantity / 1,a,5 / 1,b,1 / 2,a,1', 'table, or --as pairs'],
  ['a,b / b,c / c,a / a,c', 'table, or --as baskets'],
  ['1 0 1 / 0 1 1', 'table, or --as baskets'],
  ['a,b,c / b / c,a / d,a,b,c / b,c / a,b / a', 'baskets'],
  ['1 3 5 / 1 4 5 / 2 3 5', 'baskets'],
  ['7 / 1 2 / 2 7 9 / 3', 'baskets'],
  ['a,a,b / a', 'baskets, or --as table'],
  ['a,b / a,b / c / c / c', 'baskets, or --as table'],
  [
    'bread,milk / bread,jam,tea,eggs / milk,jam,tea,cola / bread,milk,jam,tea / bread,milk,jam,cola',
    'baskets, or --as table',
  ],
  ['a,b,c / b,, / c,a, / b,c,', 'baskets, or --as table'],
  ['a b c / b c / c a', 'baskets, or --as table'],
  ['order_id,product / 1,a / 2,b / 1,b', 'pairs'],
  ['1,tea / 1,jam / 2,tea / 3,jam / 3,eggs', 'pairs, or --as table'],
  ['order_id,product, / 1,a, / 1,b,', 'pairs'],
  ['user_id,film / 1,a / 1,b / 2,a / 3,b / 3,c', 'pairs, or --as table'],
])('%s is read as %s', (lines, choice) => {
  expect(choiceFor(fileOf(lines))).toBe(choice);
});

test.each([
  ['a,b,c / 1,0,1 / 1,0 / 0,1,1', 3],
  ['1,0,1 / 1,0', 2],
  ['colour,size,shape / red,big,round / blue,small / red,small,flat', 3],
  ['colour,size,shape / red,big / blue,small / red,small,flat / red', 2],
  ['red,big,round / blue,small,flat / small,flat / red,small,flat', 3],
  ['1.5,2.5 / 3.5 / 2.5,1.5,4.5', 2],
])('the damaged table %s stops at line %i', async (lines, line) => {
  await expect(analyse('rules', fileOf(lines))).rejects.toThrow(new RegExp(`line ${line}: the row has .*--as baskets`));
});

test('a table with a header and a damaged row is never taken for baskets', () => {
  const row = fc.array(fc.constantFrom(...'abcdefg01'), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 30 }), fc.nat(), fc.boolean(), (rows, place, longer) => {
      const damaged = rows[place % rows.length];
      const lines = rows.with(place % rows.length, longer ? [...damaged, 'a'] : damaged.slice(1));
      expect(chooseForm(scratch.write(csv([[...'wxyz'], ...lines]), 'damaged.csv'), {}).form).toBe('table');
    }),
  );
});

test('reports the form, and warns with the option where it is a guess', async () => {
  const { notes } = await analyse('rules', fileOf('a,a,b / a'));
  expect(notes).toContain('read as baskets, utf-8, comma-separated.');
  expect(notes).toContain('"read as baskets" is a guess. If it is wrong, pass --as table.');
});

test('warns of a first basket that looks like a header', async () => {
  const { notes } = await analyse('rules', fileOf('Item 1,Item 2 / a,b / b,a / a, / a,b / b,'), { as: 'baskets' });
  expect(notes).toContain('"no header" is a guess. If it is wrong, pass --header.');
});

test('previews baskets as lists', async () => {
  const { table, guesses } = await previewFile(fileOf('a,b,a /  / b,? / c,a / b'), {}, 3);
  expect(toRows(table)).toEqual([{ items: ['a', 'b'] }, { items: ['b'] }, { items: ['c', 'a'] }]);
  expect(guesses[0]).toMatchObject({ option: 'as', value: 'baskets' });
});

test.skipIf(!hasShared).each([
  ['groceries.csv', 'baskets'],
  ['chess.dat', 'baskets'],
  ['spect.csv', 'table'],
  ['mushrooms.csv', 'table'],
])('%s is read as %s, with no doubt', (name, form) => {
  expect(choiceFor(shared('data', name))).toBe(form);
});
