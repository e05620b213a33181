import { checkPipeline } from '../../engine/pipeline/plan/check.ts';
import { describeProblem } from '../../engine/pipeline/file/schema.ts';
import { runPipeline } from '../../engine/pipeline/run-pipeline.ts';
import { toRows } from '../../engine/table/table.ts';
import { scratchFolder } from './files.ts';

/** A folder for pipelines and their data. Call it at the top level of a test file. */
export function pipelineFolder() {
  const scratch = scratchFolder();
  const textOf = (steps, parameters) => JSON.stringify({ version: 1, parameters, steps });
  const source = (steps, { declared, set } = {}) => ({
    text: textOf(steps, declared),
    folder: scratch.folder,
    parameters: set,
  });
  return {
    ...scratch,
    source,
    save: (name, steps, declared) => scratch.write(textOf(steps, declared), name),
    problems: async (steps, more) => (await checkPipeline(source(steps, more))).problems.map(describeProblem),
    /** The rows of each result. */
    async run(steps, more = {}) {
      const { tables } = await runPipeline({ source: source(steps, more), typed: true, threads: more.threads });
      return Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, toRows(table)]));
    },
  };
}

export const read = (name, from, options) => ({ name, kind: 'read', from, options });
export const step = (name, kind, fields) => ({ name, kind, ...fields });
