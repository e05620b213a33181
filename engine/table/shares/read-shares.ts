import { InputError } from '../../errors.ts';
import type { Cluster, Shares } from '../../run/cluster.ts';
import { concatenation } from '../../run/concat.task.ts';
import type { RunContext } from '../../run/context.ts';
import type { CodeBlock } from '../coded/block.ts';
import { reportLeftOut } from '../csv/read-blocks.ts';
import { checkRowCount } from '../limits.ts';
import type { ReadOptions } from '../read-options.ts';
import { formOf, type Form } from '../read/form.ts';
import type { InputFile } from '../read/input-file.ts';
import { nameOfAll } from '../read/source.ts';
import { Visit } from '../read/visit.ts';
import { reportGuesses } from '../report-guesses.ts';
import census, { type Census } from './census.task.ts';
import { AS_PARQUET, checkSplittable, fetchHead } from './head.ts';
import readShare, { readRows, type Pinned, type ReadShare } from './read-share.task.ts';

/** The inputs, read and kept on a cluster. */
export interface SharedInput {
  name: string;
  /** Its layout has the names of the columns, unless the form is baskets. */
  form: Form;
  /** For interpreting the cells. */
  options: ReadOptions;
  shares: Shares<ReadShare>;
  rowCount: number;
  /** By a share's ordinal, the rows before it. */
  rowsBefore: Map<number, number>;
}

/** The door for a cluster: delimited text or Parquet, detected in a head here and read there by the usual readers. */
export function readShares(
  inputs: readonly string[],
  options: ReadOptions,
  cluster: Cluster,
  context: RunContext,
): Promise<SharedInput> {
  const visit = new Visit(options, context);
  return visit.run(async () => {
    const { files, head } = await fetchHead(inputs, cluster, visit);
    const pinned = await pin(head, visit);
    reportGuesses(head.name, pinned.form.layout.guesses, context);
    const shares = await cluster.map(await cluster.read(files, pinned.split), { task: readShare, shared: pinned });
    const merge = concatenation<Census>();
    const all = await cluster.aggregate(shares, { task: census, merge, shared: undefined, label: 'Reading' });
    const decimal = options.decimal ?? all.find((share) => share.decimal)?.decimal;
    return {
      name: nameOfAll(files),
      form: pinned.form,
      options: { ...pinned.options, decimal },
      shares,
      ...takeStock(all, context),
    };
  });
}

async function pin({ name, path, format }: InputFile, visit: Visit): Promise<Pinned> {
  const { options } = visit;
  if (format !== 'csv' && format !== 'parquet') {
    throw new InputError(`${name} is read as ${format}, which Spark cannot split. ${AS_PARQUET}`);
  }
  if (format === 'parquet') {
    const { form, text } = await readRows({ name, path }, visit, {});
    return { name, split: 'parquet', form, options: { ...options, types: text.options.types } };
  }
  const form = formOf({ name, path, options, guesses: [] });
  checkSplittable(form.layout);
  return { name, split: 'lines', form, options };
}

/** Reports faults and what was left out, now that the lines before each share are known. */
function takeStock(all: readonly Census[], context: RunContext): Pick<SharedInput, 'rowCount' | 'rowsBefore'> {
  const rowsBefore = new Map<number, number>();
  let [rowCount, before] = [0, 0];
  let ofFile: CodeBlock[] = [];
  all.forEach(({ ordinal, file, name, lines, blocks, fault }, at) => {
    if (fault) throw placed(fault, name, before);
    rowsBefore.set(ordinal, rowCount);
    for (const { badLines, swallowingLine, ...block } of blocks) {
      rowCount += block.rows;
      const moved = {
        badLines: badLines?.map((line) => before + line),
        swallowingLine: swallowingLine && before + swallowingLine,
      };
      ofFile.push({ ...block, ...moved });
    }
    before += lines;
    if (all[at + 1]?.file === file) return;
    reportLeftOut(name, ofFile, context);
    [before, ofFile] = [0, []];
  });
  checkRowCount(rowCount);
  return { rowCount, rowsBefore };
}

/** A share's fault, with its line counted from the start of the file. */
export function placed(fault: string, name: string, linesBefore: number): InputError {
  const rest = fault.startsWith(name) ? fault.slice(name.length) : '';
  const moved = rest && name + rest.replace(/(?<=^, line )\d+/, (line) => String(linesBefore + Number(line)));
  const split = fault.includes('quote that is not closed')
    ? ` If the cell holds a line break, Spark has split it. ${AS_PARQUET}`
    : '';
  return new InputError((moved || fault) + split);
}
