import type { Command } from 'commander';
import { parseOptions } from '../options.ts';
import { runnerFor, runnerOptions, withRun } from '../pipeline/run-analysis.ts';
import { importTable, openTable } from '../table/read/door.ts';
import { readOptions } from '../table/read-options.ts';
import { counted } from '../words.ts';
import { addFlags, readFlags } from './flags.ts';
import { inputHelp } from './help.ts';
import { planStreamOutput, printStream, streamOutputOptions } from './output.ts';
import { interruptibly, progressLine, say, sayNotes } from './terminal.ts';

export function addConvertCommand(program: Command): void {
  const command = program.command('convert').description('Read any input as a table, and write it in another form');
  command.argument('<INPUT...>', inputHelp());
  for (const schema of [readOptions, runnerOptions, streamOutputOptions]) addFlags(command, schema);

  command.action(async (inputs: string[]) => {
    const output = await planStreamOutput(command, { inputs });
    const { exporter, out } = output;
    const options = parseOptions(readOptions, readFlags(command, readOptions));
    const runner = runnerFor(readFlags(command, runnerOptions));
    await interruptibly((signal) =>
      withRun(runner, { signal, onProgress: progressLine() }, async (context) => {
        // Every input becomes Parquet on its way in, so that file is already the answer.
        const direct = out !== undefined && exporter.format === 'parquet';
        const rows = direct
          ? await out.fill((draft) => importTable(inputs, options, draft, context))
          : await printStream(await openTable(inputs, options, context), output, context);
        sayNotes(context.notes);
        const written = typeof rows === 'number' ? counted(rows, 'row') : 'the table';
        say(`Wrote ${written}${out === undefined ? '' : ` to ${out.address}`}.`);
      }),
    );
  });
}
