import { findAnalysis } from '../analyses/list.ts';
import { InputError } from '../errors.ts';
import { describeOptions } from '../options.ts';
import { PIPELINE_VERSION } from '../pipeline/file/schema.ts';
import { readOptions } from '../table/read-options.ts';
import type { Datasets } from './datasets.ts';
import type { JobInfo, OptionValues } from './protocol.ts';

/** In a pipeline `${` starts a parameter, except in SQL. */
function literal(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(literal);
  return typeof value === 'string' ? value.replaceAll('${', () => '$${') : value;
}

function literalOptions(entries: [string, unknown][]): OptionValues | undefined {
  if (entries.length === 0) return undefined;
  return Object.fromEntries(entries.map(([key, value]) => [key, key === 'query' ? value : literal(value)]));
}

/** The keys of a `read` step. */
export function readingFields(inputs: string[], options: OptionValues): OptionValues {
  return {
    from: literal(inputs.length === 1 ? inputs[0] : inputs),
    options: literalOptions(Object.entries(options).filter(([key]) => key in readOptions.shape)),
  };
}

/** The text of a pipeline that does what a run of an analysis did. */
export function pipelineOfRun(job: JobInfo, datasets: Datasets): string {
  if (job.state !== 'done' || !job.analysis) throw new InputError('Choose a finished run of an analysis.');
  const dataset = datasets.find(job.dataset);
  const recorded = job.result.inputs.filter(({ option }) => !option).map(({ source }) => source);
  const options = { ...job.options };
  for (const { key, file } of describeOptions(findAnalysis(job.analysis).options)) {
    const attached = file && dataset && key in options && datasets.attached(dataset.id, String(options[key]));
    if (attached) options[key] = attached;
  }
  const own = literalOptions(Object.entries(options).filter(([key]) => !(key in readOptions.shape)));
  const steps = [
    { name: 'data', kind: 'read', ...readingFields(dataset ? datasets.inputs(dataset).inputs : recorded, options) },
    { name: 'found', kind: job.analysis, options: own },
  ];
  return JSON.stringify({ version: PIPELINE_VERSION, title: job.name.slice(0, 200), steps }, null, 2);
}
