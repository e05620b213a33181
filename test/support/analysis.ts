import { runAnalysis } from '../../engine/pipeline/run-analysis.ts';
import { RunContext } from '../../engine/run/context.ts';
import { InlineRunner } from '../../engine/run/inline-runner.ts';
import { toRows } from '../../engine/table/table.ts';

export const inlineContext = () => new RunContext(new InlineRunner());

/** A run's tables as row objects, beside its notes as one text. */
export async function analyse(analysis, path, options = {}, threads = 1) {
  const { tables, notes, summary, timings } = await runAnalysis({ analysis, inputs: [path], options, threads });
  const rows = Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, toRows(table)]));
  return { ...rows, summary, timings, notes: notes.map(({ message }) => message).join('\n') };
}

export const csv = (rows, lineEnd = '\n') => rows.map((cells) => cells.join(',') + lineEnd).join('');
