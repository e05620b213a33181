import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { analyses } from '../../engine/analyses/list.ts';
import { readFlags } from '../../engine/cli/flags.ts';
import { outputOptions, planOutput } from '../../engine/cli/output.ts';
import { programFor } from '../../engine/cli/program.ts';
import { generateFile } from '../../engine/pipeline/generate.ts';
import { sparkOptions } from '../../engine/run/spark/options.ts';
import { follow, newClone } from '../docs/follow.ts';
import { pagesThatNeed } from '../docs/manual.ts';
import { adit } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { env, onSpark } from './support/session.ts';

const scratch = scratchFolder();

// What the examples find in HDFS, in an object store and on this machine.
beforeAll(async () => {
  for (const name of ['sales/2025', 'shop', 'payments', 'fixes']) mkdirSync(scratch.path(name), { recursive: true });
  for (const name of ['sales/2025/1.csv', 'data.csv'])
    await generateFile('binary', { rows: 200, columns: 4 }, scratch.path(name));
  await generateFile('positions', { rows: 50 }, scratch.path('fixes/1.csv'));
  await generateFile('events', { kind: 'clients', clients: 5 }, scratch.path('clients.csv'));
  writeFileSync(scratch.path('shop/baskets-1.csv.gz'), gzipSync('tea\nbread,tea\nmilk,bread\n'));
  writeFileSync(scratch.path('payments/1.csv'), 'client_id,amount\n1,5\n2,50\n');
  const rules = scratch.write(
    'RuleTable T,\nCONDITION,ACTION\nc: client,\nage >,"c.setRoute(""$param"");"\nAge,Route\n50,old\n',
  );
  expect(adit(['convert', rules, '--no-header', '--skip', '0', '--out', scratch.path('table.xlsx')]).status).toBe(0);
});

/** The shared application holds the cluster's cores, so a command that starts its own gets a local master. */
const local = (word) =>
  word
    .replace(/^(yarn|(spark|k8s):\/\/.*)$/, 'local[1]')
    .replace(/^hdfs:\/\/\/|^s3a:\/\/|(?=table\.xlsx|clients\.csv)/, () => `${scratch.folder}/`);

/** An analysis's command line, read as the program reads it, but run in the application that all tests share. */
async function inSharedApplication(words) {
  const analysis = analyses.find(({ name }) => name === words[0]);
  if (!analysis) return false;
  const program = await programFor(analysis.name);
  const [command] = program.commands;
  command.action(async (inputs) => {
    const { table } = await planOutput(readFlags(command, outputOptions), analysis.tables, { inputs });
    const options = readFlags(command, analysis.options);
    const { tables } = await onSpark({ analysis: analysis.name, inputs, options, ...readFlags(command, sparkOptions) });
    expect(tables[table].rowCount, words.join(' ')).toBeGreaterThan(0);
  });
  await program.parseAsync(words, { from: 'user' });
  return true;
}

test.each(pagesThatNeed('spark'))('the commands of %s work', (page) =>
  follow(page, 'spark', newClone(scratch), { local, env, instead: inSharedApplication }),
);
