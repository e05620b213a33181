import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { pmmlExport } from '../../../../../engine/analyses/rules/export/pmml.ts';
import { take } from '../../../../../engine/table/take.ts';
import { adit } from '../../../../support/cli.ts';
import { scratchFolder } from '../../../../support/files.ts';
import { AS_TABLE, awkwardTables, LOOSELY, quotedCsv, run } from '../apply/tables.ts';

const scratch = scratchFolder();

/** The AssociationModel as a tree. The parser throws at anything that is not well-formed. */
function modelOf(xml) {
  const open = [{ children: [] }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, ...attributes, children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  const [{ children, version }] = open[0].children;
  expect([version, ...children.map(({ name }) => name)]).toEqual([
    '4.4',
    'Header',
    'DataDictionary',
    'AssociationModel',
  ]);
  return children[2];
}

test('the model holds every rule, in the order shown', async () => {
  const property = fc.asyncProperty(awkwardTables, async (table) => {
    const { tables, rows } = await run('rules', scratch.write(quotedCsv(table)), { ...AS_TABLE, ...LOOSELY });
    fc.pre(rows.rules.length > 0);
    const reversed = take(tables.rules, [...rows.rules.keys()].reverse());
    const model = modelOf([...pmmlExport.encode(reversed, tables)].join(''));

    const kinds = ['MiningSchema', 'Item', 'Itemset', 'AssociationRule'];
    const groups = kinds.map((kind) => model.children.filter(({ name }) => name === kind));
    expect(groups.flat()).toEqual(model.children);
    const [, items, itemsets, rules] = groups;
    expect(model).toMatchObject({
      numberOfTransactions: String(table.rows.length),
      numberOfItems: String(items.length),
      numberOfItemsets: String(itemsets.length),
      numberOfRules: String(rules.length),
    });
    const byId = (elements, wanted) => elements.find(({ id }) => id === wanted);
    const side = (id) =>
      byId(itemsets, id)
        .children.map(({ itemRef }) => byId(items, itemRef).value)
        .sort();
    expect(
      rules.map((rule) => [side(rule.antecedent), side(rule.consequent), +rule.support, +rule.confidence, +rule.lift]),
    ).toEqual(
      rows.rules.reverse().map((rule) => [rule.if.sort(), [rule.then], rule.support, rule.confidence, rule.lift]),
    );
  });
  await fc.assert(property, { seed: 7, numRuns: 30 });
});

test('characters that XML cannot hold are spelled out, and only rules have the format', () => {
  const path = scratch.write('a,b\nx\x1b,1\ny,2\n');
  const model = modelOf(adit(['rules', path, '--header', '--format', 'pmml']).stdout);
  expect(model.children.map(({ value }) => value)).toContain('a=x\\x1b');
  const { status, stderr } = adit(['rules', path, '--table', 'frequencies', '--format', 'pmml']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be written as "pmml"')]);
});
