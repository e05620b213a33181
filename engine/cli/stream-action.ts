import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../errors.ts';
import type { PipelineSource } from '../pipeline/file/schema.ts';
import type { Plan } from '../pipeline/plan/plan.ts';
import { streamPlanOf } from '../pipeline/plan/stream-plan.ts';
import type { StatusKeeper } from '../pipeline/stream-status.ts';
import { DEAD, RECORDS } from '../stream/plan.ts';
import { deadLettersIn, StreamRun } from '../stream/run-stream.ts';
import type { StreamStatus } from '../stream/schema.ts';
import { printable } from '../table/write/aligned.ts';
import { counted, formatBytes, grouped } from '../words.ts';
import { open, printCheck } from './run-actions.ts';
import { interruptibly, say, sayNotes } from './terminal.ts';

/** Between status lines, where they go to a log. */
const LOG_MS = 10_000;

interface Flags {
  check?: boolean;
  fresh?: boolean;
  checkpoint?: string;
  workspace?: string;
}

export async function stream(path: string, command: Command): Promise<void> {
  const flags = command.opts<Flags>();
  const { source, plan } = await open(path, command, 'stream');
  if (flags.check) return printCheck(plan);

  const { folder, keeper } = await homeOf(resolve(path), flags, source, plan);
  const streamPlan = streamPlanOf(plan);
  if (!streamPlan.outputs.some(({ table }) => table !== DEAD))
    say('Warning: No send step takes its results, so they are only counted.');
  const { group } = streamPlan.input;
  const kept = group ? `its offsets in the group ${group.name}` : `its checkpoint in ${folder}`;
  const print = statusPrinter(`Running ${plan.title}, with ${kept}. Ctrl+C stops it.`);
  const onStatus = (status: StreamStatus): void => {
    print(status);
    keeper?.keep(status);
  };
  // A second signal ends the process, which loses nothing either.
  const { last, failure } = await interruptibly(async (signal) => {
    const run = new StreamRun(streamPlan, { folder, fresh: flags.fresh, onStatus, onNote: (note) => sayNotes([note]) });
    signal.addEventListener('abort', () => void run.stop());
    return { last: await run.done.finally(() => keeper?.written), failure: run.failure };
  });
  say(`${last.state === 'ended' ? 'Ended' : 'Stopped'}: ${totals(last)}.`);
  if (last.late + last.dead > 0 && !streamPlan.outputs.some(({ table }) => table === DEAD)) {
    say(`The dead letters are in ${deadLettersIn(folder)}.`);
  }
  if (last.records > 0 && last.late + last.dead === last.records) {
    throw new InputError('Every record was a dead letter, and each says why. Mend that, and start again with --fresh.');
  }
  if (failure) throw new Error(failure);
}

async function homeOf(
  file: string,
  { checkpoint, workspace }: Flags,
  source: PipelineSource,
  plan: Plan,
): Promise<{ folder: string; keeper?: StatusKeeper }> {
  if (checkpoint === '') throw new InputError('--checkpoint cannot be "": name a folder.');
  if (workspace === undefined) return { folder: resolve(checkpoint ?? `${file.replace(/\.json$/i, '')}.checkpoint`) };
  if (checkpoint !== undefined)
    throw new InputError('A workspace holds the checkpoint itself. Leave out --checkpoint, or --workspace.');
  const { Workspace } = await import('../workspace/workspace.ts');
  const { streamFolder, streamOfFile } = await import('../workspace/streams.ts');
  const opened = await Workspace.open(workspace, { create: true });
  // As they were worked out, since the window would not know where a relative path started.
  const given = plan.parameters.flatMap(({ name, value }) =>
    value !== undefined && name in { ...source.parameters } ? [[name, value]] : [],
  );
  const { id } = await streamOfFile(opened, plan.title, { ...source, file, parameters: Object.fromEntries(given) });
  const { StatusKeeper } = await import('../pipeline/stream-status.ts');
  return { folder: streamFolder(opened, id), keeper: new StatusKeeper(opened, id) };
}

/** One line that is redrawn on a terminal. In a log, a line now and then, and none while nothing happens. */
function statusPrinter(greeting: string): (status: StreamStatus) => void {
  let troubles: string[] = [];
  let logged: { at: number; records: number } | undefined;
  return (status) => {
    for (const trouble of status.troubles) if (!troubles.includes(trouble)) say(trouble);
    if (status.state === 'running' && troubles.length > 0 && status.troubles.length === 0) say('Working again.');
    troubles = status.troubles;
    if (status.state !== 'running') return;
    const now = { at: Date.now(), records: status.records };
    if (!logged)
      say(status.records > 0 ? `${greeting} It goes on after ${counted(status.records, 'record')}.` : greeting);
    logged ??= now;
    if (process.stderr.isTTY) {
      process.stderr.write(`\r\x1b[K${printable(describe(status)).slice(0, (process.stderr.columns || 80) - 1)}`);
    } else if (now.at - logged.at >= LOG_MS && now.records > logged.records) {
      say(describe(status));
      logged = now;
    }
  };
}

/** What matters most comes first, since a terminal cuts the line off. */
function describe({ records, late, dead, rate, lag, lagUnit, watermark }: StreamStatus): string {
  return [
    counted(records, 'record'),
    `${rate < 10 ? rate : grouped(Math.round(rate))}/s`,
    late && `${grouped(late)} late`,
    dead && `${grouped(dead)} unreadable`,
    lag && `${lagUnit === 'bytes' ? formatBytes(lag) : grouped(lag)} behind`,
    watermark !== undefined && `watermark ${new Date(watermark).toISOString().replace(/\.\d+/, '')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function totals({ records, late, dead, emitted }: StreamStatus): string {
  const tables = Object.entries(emitted).flatMap(([table, rows]) =>
    table === RECORDS ? [] : `${counted(rows, 'row')} of ${table}`,
  );
  return [counted(records, 'record'), `${grouped(late)} late`, `${grouped(dead)} unreadable`, ...tables].join(', ');
}
