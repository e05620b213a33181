import { expect, test, vi } from 'vitest';
import { checkPipeline } from '../../engine/pipeline/plan/check.ts';
import { previewStep, runPipeline } from '../../engine/pipeline/run-pipeline.ts';
import { toRows } from '../../engine/table/table.ts';
import { read, step } from '../support/pipelines.ts';
import { postgres as db } from './support/databases.ts';

test('a pipeline reads one table and writes another, only once that is agreed to', async () => {
  vi.stubEnv('ADIT_DB_PASSWORD', db.password);
  await db.sql('CREATE TABLE piped_in (id int, amount int)', 'INSERT INTO piped_in VALUES (1, 10), (2, 20)');
  const steps = [
    read('rows', db.url({ table: 'piped_in' })),
    step('large', 'filter', { where: 'amount > 15' }),
    step('save', 'write', { to: db.url({ table: 'piped_out' }) }),
  ];
  const source = { text: JSON.stringify({ version: 1, steps }) };
  const { agreement, previewAgreement } = await checkPipeline(source);
  await expect(previewStep({ source, step: 'save' })).rejects.toThrow('agree');
  const { table } = await previewStep({ source, step: 'save', agreement: previewAgreement });
  expect(toRows(table)).toEqual([{ id: 2, amount: 20 }]);
  await expect(runPipeline({ source, agreement: previewAgreement })).rejects.toThrow('agree');
  await expect(db.sql('SELECT * FROM piped_out')).rejects.toThrow('does not exist');

  await runPipeline({ source, agreement });
  expect(await db.sql('SELECT id::int, amount::int FROM piped_out')).toEqual([{ id: 2, amount: 20 }]);
});
