import { resolve } from 'node:path';
import type { Command } from 'commander';
import type * as z from 'zod';
import type { Findings } from '../analyses/contract.ts';
import { InputError } from '../errors.ts';
import { parseOptions } from '../options.ts';
import { comparePipeline } from '../pipeline/compare/compare-pipeline.ts';
import { compareOptions, compareTables } from '../pipeline/compare/schema.ts';
import { describePipeline } from '../pipeline/describe-pipeline.ts';
import type { Destination, Reads } from '../pipeline/destination.ts';
import { identityOf } from '../pipeline/file/paths.ts';
import { readPipelineFile } from '../pipeline/file/read-file.ts';
import { describeProblem, EFFECT_TITLES, type PipelineCheck, type PipelineSource } from '../pipeline/file/schema.ts';
import { refuseOtherSort, type Sort } from '../pipeline/plan/check-stream.ts';
import { checkOf, refusalOf } from '../pipeline/plan/check.ts';
import { planPipeline, type Plan } from '../pipeline/plan/plan.ts';
import { findReference, lastReference, type Reference } from '../pipeline/plan/references.ts';
import { runnerFor, runnerOptions, withRun } from '../pipeline/run-analysis.ts';
import { holdResults, runSteps, type FinishedRun } from '../pipeline/run-pipeline.ts';
import type { RunContext } from '../run/context.ts';
import { printable } from '../table/write/aligned.ts';
import { counted, quoted } from '../words.ts';
import { keptFolderOf } from '../workspace/workspace.ts';
import { readFlags } from './flags.ts';
import { outputOptions, planOutput, planStreamOutput, printFindings, printStream } from './output.ts';
import { interruptibly, print, progressLine, say, sayNotes } from './terminal.ts';
import { runAndKeep } from './workspace-flag.ts';

export async function run(path: string, command: Command, outputFlags: z.ZodObject): Promise<void> {
  const { source, plan } = await open(path, command);
  const flags = readFlags(command, outputFlags);
  const wanted = tableToPrint(plan, flags);
  const show = wanted && (await planPrinting(wanted, { ...flags, table: wanted.table }, { source, plan }, command));
  if (command.getOptionValue('check')) return printCheck(plan);

  const settings = parseOptions(runnerOptions, readFlags(command, runnerOptions));
  const workspace: string | undefined = command.getOptionValue('workspace');
  const isKept = workspace !== undefined;
  const runIn = (context: RunContext): Promise<void> =>
    runAndKeep(command, {
      describe: () => describePipeline('run', plan, settings),
      async run() {
        const finished = await runSteps(plan.steps, context, { wanted: wanted && [wanted] });
        return { ...(await holdResults(isKept ? finished : { ...finished, results: [] })), finished };
      },
      async show({ notes, finished }) {
        sayNotes(notes);
        await (show ? show(finished) : say(finished.summary));
      },
    });
  // An analysis heeds Ctrl+C only between its partitions, so a second one ends the process.
  const hooks = { onProgress: progressLine(), keptFolder: workspace && keptFolderOf(workspace) };
  await interruptibly((signal) => withRun(runnerFor(settings), { ...hooks, signal }, runIn));
}

export async function compare(path: string, command: Command): Promise<void> {
  const { source, plan } = await open(path, command);
  const output = await planOutput(readFlags(command, outputOptions), compareTables, readsOf({ source, plan }));
  refuseWritten(output.out, plan);
  const { runs, threads } = parseOptions(compareOptions, readFlags(command, compareOptions));
  const request = { source, typed: true, runs, threads } as const;
  await runAndKeep(command, {
    describe: () => describePipeline('compare', plan, { runs, threads }),
    run: () => interruptibly((signal) => comparePipeline(request, { signal, onProgress: progressLine() })),
    show: (findings) => printFindings(findings, output),
  });
}

interface Opened {
  source: PipelineSource;
  plan: Plan;
}

export async function open(path: string, command: Command, sort: Sort = 'batch'): Promise<Opened> {
  const settings = (command.opts<{ set?: string[] }>().set ?? []).map((setting) => {
    const [name, value] = setting.split(/=(.*)/s) as [string, string?];
    if (value === undefined) throw new InputError(`--set cannot be ${quoted(setting)}: write it as NAME=VALUE.`);
    return [name, value] as const;
  });
  const source = { ...readPipelineFile(path), parameters: Object.fromEntries(settings), givenFrom: process.cwd() };
  const plan = await planPipeline(source);
  refuseOtherSort(plan.steps, sort);
  for (const problem of plan.problems) say(describeProblem(problem));
  if (plan.problems.length > 0) throw new InputError(refusalOf(path, plan.problems));
  return { source, plan };
}

function tableToPrint({ steps }: Plan, { table, format, out }: Record<string, unknown>): Reference | undefined {
  if (typeof table === 'string') return findReference(table, steps);
  const { kind, scope } = steps[steps.length - 1];
  if (!kind?.sink) return lastReference(steps);
  return format === undefined && out === undefined ? undefined : scope.inputs[0];
}

/** Checks the output flags now, and returns what prints the table later. */
async function planPrinting(
  wanted: Reference,
  flags: Record<string, unknown>,
  opened: Opened,
  command: Command,
): Promise<(finished: FinishedRun) => Promise<void>> {
  const analysis = opened.plan.steps.find(({ name }) => name === wanted.step)?.kind?.analysis;
  if (analysis) {
    const output = await planOutput(flags, analysis.tables, readsOf(opened), analysis.exports);
    refuseWritten(output.out, opened.plan);
    return ({ products, summary }) => {
      const { findings } = products.of(wanted) as { findings: Findings };
      return printFindings({ ...findings, summary, notes: [] }, output);
    };
  }
  const output = await planStreamOutput(command, readsOf(opened));
  refuseWritten(output.out, opened.plan);
  return async ({ products, summary }) => {
    const rows = await printStream(await products.stream(wanted), output, products.context, products.masking);
    say(`${summary} ${wanted.step}: ${counted(rows, 'row')}.`);
  };
}

function readsOf({ source: { file }, plan }: Opened): Reads {
  return { inputs: [...(file ? [file] : []), ...plan.steps.flatMap(({ scope }) => scope.reads)] };
}

function refuseWritten(out: Destination | undefined, { steps }: Plan): void {
  const written = steps.flatMap(({ scope }) => scope.writes).map(identityOf);
  if (!out || !written.includes(identityOf(out.isDatabase ? out.address : resolve(out.address)))) return;
  throw new InputError('--out would replace what the pipeline writes. Choose another name.');
}

export function printCheck(plan: Plan): Promise<void> {
  return print(describe(checkOf(plan)).map((line) => `${printable(line)}\n`));
}

function describe({ title, steps, parameters, effects }: PipelineCheck): string[] {
  const section = (heading: string, lines: string[]): string[] =>
    lines.length === 0 ? [] : ['', `${heading}:`, ...lines.map((line) => `  ${line}`)];
  return [
    `${title}: ${counted(steps.length, 'step')}, and no problem found.`,
    ...section(
      'Parameters',
      parameters.map(({ name, type, value, description }) =>
        [`${name} = ${JSON.stringify(value)} (${type})`, description].filter(Boolean).join('. '),
      ),
    ),
    ...Object.entries(EFFECT_TITLES).flatMap(([kind, heading]) =>
      section(
        heading,
        effects.flatMap((effect) =>
          effect.kind === kind
            ? [`${effect.target} (step ${effect.step})`, effect.detail].filter(Boolean).join('. ')
            : [],
        ),
      ),
    ),
  ];
}
