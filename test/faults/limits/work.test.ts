import { readFileSync } from 'node:fs';
import { read } from '@e965/xlsx';
import { expect } from 'vitest';
import { accepted, inputs, LARGE, refused, startCapped } from './capped.ts';
import { costly, many, tryLimits } from './stated.ts';

const { path, file, lines, parquet } = inputs();
const READ = { name: 'a', kind: 'read', from: 'a.csv' };
const TEXT = { type: 'text', default: 'x' };
const pipelineFile = (steps, more?) => file('a.json', JSON.stringify({ version: 1, steps: [READ, ...steps], ...more }));
const pipeline = (steps, more?) => ['run', pipelineFile(steps, more), '--check'];
const filter = (where) => ({ name: 'b', kind: 'filter', where });

tryLimits('Pipelines', {
  "A pipeline's file": (most) => refused(pipeline([], { title: 'x'.repeat(most) }), `${most / 1024} KiB`),
  'Its nesting': (most) => refused(pipeline(JSON.parse('['.repeat(most) + ']'.repeat(most))), `limit of ${most}`),
  Steps: (most) => refused(pipeline(many(most, (at) => ({ ...READ, name: `s${at}` }))), most),
  'Columns of one `derive`': (most) =>
    refused(pipeline([{ name: 'b', kind: 'derive', columns: many(most + 1, (at) => `c${at} = 1`) }]), most),
  Parameters: (most) =>
    refused(pipeline([], { parameters: Object.fromEntries(many(most + 1, (at) => [`p${at}`, TEXT])) }), most),
  'Characters in a parameter': (most) =>
    refused(pipeline([], { parameters: { p: { ...TEXT, default: 'x'.repeat(most + 1) } } }), most),
  'Uses of parameters': (most) =>
    refused(pipeline([filter(`x IN (${many(most + 1, () => '$p')})`)], { parameters: { p: TEXT } }), most),
  'Brackets in SQL': (most) =>
    refused(pipeline([filter(`${'('.repeat(most + 1)}x${')'.repeat(most + 1)}`)]), `limit of ${most}`),
});

tryLimits('SQL', {
  // No command line is so long, so a parameter makes it.
  'Characters in a query': (most) => {
    file('a.csv', 'x\n1\n');
    const query = `SELECT ${many(most / 4000 + 1, () => '$p')}`;
    const parameters = { p: { ...TEXT, default: 'x'.repeat(4000) } };
    return refused(['run', pipelineFile([{ name: 'b', kind: 'sql', inputs: ['a'], query }], { parameters })], most);
  },
  'Memory of a query': async () => {
    const query = 'SELECT len(list(range::VARCHAR)) FROM range(100000000)';
    const { status, said } = await startCapped(['sql', query], undefined, { ADIT_SQL_MEMORY_MB: '100' }).ended();
    expect([status, said]).toEqual([2, expect.stringContaining('ADIT_SQL_MEMORY_MB')]);
  },
});

const toSheet = (input) => ['convert', input, '--out', path('a.xlsx')];
const numbers = (rows, columns) => `SELECT ${many(columns, (at) => `range AS c${at}`)} FROM range(${rows})`;
const report = (sections, name = 'a.html', more?) => {
  const spec = file('spec.json', JSON.stringify({ version: 1, title: 'A', sections, ...more }));
  return ['report', '--spec', spec, '--workspace', path('kept'), '--out', path(name)];
};
async function refusedSpec(most, sections, more?) {
  await accepted(['workspace', 'import', file('a.csv', 'a\n1\n'), '--workspace', path('kept')]);
  await refused(report(sections, 'a.html', more), `at most ${most}`);
}
const NOTE = { kind: 'note', text: 'a' };

/** Keeps a run whose one table is the query's, and gives a section that shows it. */
async function sectionOf(query, more?) {
  const steps = [{ name: 'a', kind: 'read', from: await parquet('a.parquet', query) }];
  const args = [
    'run',
    file('a.json', JSON.stringify({ version: 1, title: 'Kept', steps })),
    '--workspace',
    path('kept'),
  ];
  await accepted([...args, '--out', path('copy.parquet')], LARGE);
  const [{ id }] = JSON.parse(
    (await accepted(['workspace', 'list', '--workspace', path('kept'), '--format', 'json'])).printed,
  );
  return { kind: 'table', run: id, table: 'a', ...more };
}

tryLimits('Exports and reports', {
  'Rows of an exported sheet': costly(async (most) =>
    refused(toSheet(await parquet('a.parquet', numbers(most + 1, 1))), most),
  ),
  'Columns of an exported sheet': costly((most) =>
    refused([...toSheet(lines('a.csv', '', 2, () => `${many(most + 1, String)}`)), '--as', 'table'], most),
  ),
  'Characters in a cell of an exported sheet': (most) =>
    refused(toSheet(file('a.csv', `a,b\n${'x'.repeat(most + 1)},1\n`)), most),
  'Sections of a report': (most) => refusedSpec(most, Array(most + 1).fill(NOTE)),
  'Characters in a title': (most) => refusedSpec(most, [NOTE], { title: 'a'.repeat(most + 1) }),
  'Characters in a note': (most) => refusedSpec(most, [{ ...NOTE, text: 'a'.repeat(most + 1) }]),
  'Rows of a table on a page': (most) => refusedSpec(most, [{ kind: 'table', run: 'a', table: 'a', rows: most + 1 }]),
  'Characters in a cell on a page': async (most) => {
    await accepted(report([await sectionOf(`SELECT repeat('x', ${most + 1}) AS a`)], 'a.md'));
    expect(/x{9,}…/.exec(readFileSync(path('a.md'), 'utf8'))[0]).toHaveLength(most + 1);
  },
  "Rows of a table in a report's workbook": costly(async (most) => {
    await accepted(report([await sectionOf(numbers(most + 1, 1))], 'a.xlsx'), LARGE);
    const [facts, table] = Object.values(read(readFileSync(path('a.xlsx')), { dense: true }).Sheets);
    expect(table['!data']).toHaveLength(most + 1);
    expect(JSON.stringify(facts)).toContain(most.toLocaleString('en'));
  }),
  'Cells in all tables of a page': costly(async (most) =>
    refused(report(Array(most / 50_000 + 1).fill(await sectionOf(numbers(10_000, 5), { rows: 10_000 }))), most),
  ),
  'Cells in all tables of a workbook': costly(async (most) =>
    refused(report(Array(most / 5e6 + 1).fill(await sectionOf(numbers(1e6, 5))), 'a.xlsx'), most, LARGE),
  ),
});
