import { expect, test } from 'vitest';
import { movePipeline } from '../../../engine/pipeline/move-pipeline.ts';
import { pipelineFolder, read, step } from '../../support/pipelines.ts';

const { source, folder, path } = pipelineFolder();

test('a moved pipeline names the same files, and its steps, URLs and parameters stay what they were', async () => {
  const url = 'postgres://ann@127.0.0.1/shop?table=t';
  const steps = (up, absolute) => [
    read('a', [`${up}data/*.csv`, absolute, '${more}', `${up}\${year}.csv`]),
    read('b', url),
    step('found', 'rules'),
    step('byStep', 'apply', { options: { rules: 'found.rules' } }),
    step('byFile', 'apply', { options: { rules: `${up}rules.csv` } }),
    step('save', 'write', { to: `${up}out.csv` }),
  ];
  const declared = (up) => ({
    more: { type: 'path', default: `${up}more.csv` },
    year: { type: 'integer', default: 1 },
  });
  const { text } = source(steps('', path('sub/b.csv')), { declared: declared('') });
  expect(JSON.parse(await movePipeline(text, folder, path('sub')))).toEqual({
    version: 1,
    parameters: declared('../'),
    steps: steps('../', 'b.csv'),
  });
});
