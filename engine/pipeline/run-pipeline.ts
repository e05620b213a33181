import type { Findings } from '../analyses/contract.ts';
import { allTables } from '../analyses/findings.ts';
import type { RunContext, RunHooks } from '../run/context.ts';
import { collect } from '../table/collect.ts';
import { readParquet } from '../table/duck/duck.ts';
import { keepParts } from '../table/parquet-table.ts';
import { streamOf } from '../table/table-stream.ts';
import type { Table } from '../table/table.ts';
import { counted } from '../words.ts';
import { approvedPlan, type PipelineRequest } from './plan/check.ts';
import type { PlannedStep } from './plan/plan.ts';
import { findReference, labelOf, referencesTo, type Reference } from './plan/references.ts';
import { runnerFor, withRun, type RunResult } from './run-analysis.ts';
import { Products, tableOf } from './steps/products.ts';

/** A step's table with more stays on disk. */
const MOST_HELD_CELLS = 20_000_000;

export interface Course {
  /** Tables that the caller will ask for. */
  wanted?: readonly Reference[];
  leaveOutWrites?: boolean;
}

export interface FinishedRun {
  products: Products;
  /** The tables of every analysis, and those that are written or that no later step works on. The last step's first. */
  results: Reference[];
  summary: string;
}

/** Runs a plan that may run. Its tables last until the context is closed. */
export async function runSteps(
  steps: readonly PlannedStep[],
  context: RunContext,
  { wanted = [], leaveOutWrites }: Course = {},
): Promise<FinishedRun> {
  const asked = [...wanted, ...steps.flatMap(({ scope }) => scope.inputs)];
  const optionKeys = steps.flatMap(({ kind }) => Object.keys(kind?.options?.shape ?? {}));
  const products = new Products(context, asked, optionKeys);
  const sentences: string[] = [];
  for (const { name, work, scope } of steps) {
    await products.within(name, async () => {
      if (work?.deliver) for (const input of scope.inputs) await products.settle(input);
      const product = await work?.compute?.(products);
      if (product) products.add(name, product);
      if (product && 'findings' in product) sentences.push(`${name}: ${product.findings.summary}`);
    });
  }
  const results = steps.toReversed().flatMap((step) => resultsOf(step, steps, products));
  for (const reference of [...results, ...wanted]) {
    if (answerOf(reference, products) === undefined) await products.settle(reference);
  }
  const deeds: string[] = [];
  for (const { name, work: { deliver } = {} } of leaveOutWrites ? [] : steps) {
    if (deliver) deeds.push(await products.within(name, () => deliver(products)).catch(besides(deeds)));
  }
  return { products, results, summary: [`Ran ${counted(steps.length, 'step')}.`, ...sentences, ...deeds].join(' ') };
}

/** Each write is whole or not at all, but those before a failed one stay. */
function besides(sentences: readonly string[]): (error: unknown) => never {
  return (error) => {
    if (error instanceof Error && sentences.length > 0) error.message += ` Done before that: ${sentences.join(' ')}`;
    throw error;
  };
}

function resultsOf(step: PlannedStep, steps: readonly PlannedStep[], products: Products): Reference[] {
  const users = steps.filter(({ scope }) => scope.inputs.some((input) => input.step === step.name));
  return referencesTo(step).filter((reference) => {
    const product = products.of(reference);
    if ('findings' in product) return `${reference.table}` in allTables(product.findings);
    return users.length === 0 || users.some(({ work }) => work?.deliver);
  });
}

/** The single figure that an analysis gave in place of this table. */
function answerOf(reference: Reference, products: Products): string | undefined {
  const product = products.of(reference);
  return 'findings' in product ? product.findings.answer : undefined;
}

/** A run's results, as `STEP` or `STEP.TABLE`: in memory, or if they are large in files that outlast the run. */
export async function holdResults({ products, results, summary }: FinishedRun): Promise<RunResult> {
  const { context } = products;
  const timings = context.timings();
  const held: Required<Pick<Findings, 'tables' | 'large'>> = { tables: {}, large: {} };
  for (const reference of results) {
    const product = products.of(reference);
    const label = labelOf(reference);
    const large = products.large(reference);
    if (large) held.large[label] = large;
    else if ('findings' in product) held.tables[label] = tableOf(product.findings, reference);
    else {
      const parquet = await products.parquet(reference);
      const { rowCount, ...stream } = await readParquet([parquet], context);
      if (rowCount * stream.columns.length <= MOST_HELD_CELLS) held.tables[label] = await collect(stream);
      else {
        const path = context.resultFile('.parquet');
        await keepParts({ parquet: [parquet], rowCount }, path);
        held.large[label] = { parquet: [path], rowCount };
      }
    }
  }
  return { ...held, summary, failure: products.failure, masking: products.masking, notes: context.notes, timings };
}

async function firstRows(
  reference: Reference,
  products: Products,
  most: number,
): Promise<{ table: Table; whole: boolean }> {
  const table = products.forViewing(await collect(await products.stream(reference), most + 1));
  if (table.rowCount <= most) return { table, whole: true };
  return { table: await collect(streamOf(table), most), whole: false };
}

export async function runPipeline(request: PipelineRequest, hooks: RunHooks = {}): Promise<RunResult> {
  const { steps } = await approvedPlan(request);
  return withRun(runnerFor(request), hooks, async (context) => holdResults(await runSteps(steps, context)));
}

export interface PreviewRequest extends PipelineRequest {
  /** `STEP` or `STEP.TABLE`. A write step shows what it would write. */
  step: string;
  rows?: number;
}

/** Runs only the steps that one step needs, and writes nothing. Later steps may be unfinished. */
export async function previewStep(
  { step, rows = 100, ...request }: PreviewRequest,
  hooks: RunHooks = {},
): Promise<{ table: Table; whole: boolean; notes: RunResult['notes'] }> {
  const { steps } = await approvedPlan(request, step.split('.')[0]);
  const wanted =
    steps.find(({ name, kind }) => name === step && kind?.sink)?.scope.inputs[0] ?? findReference(step, steps);
  const needed = new Set([wanted.step]);
  for (const { name, scope } of steps.toReversed()) {
    if (needed.has(name)) for (const input of scope.inputs) needed.add(input.step);
  }
  return withRun(runnerFor(request), hooks, async (context) => {
    const chain = steps.filter(({ name }) => needed.has(name));
    const { products } = await runSteps(chain, context, { wanted: [wanted] });
    return { ...(await firstRows(wanted, products, rows)), notes: context.notes };
  });
}
