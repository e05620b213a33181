import type { Command } from 'commander';
import { parseOptions } from '../options.ts';
import { runnerFor, runnerOptions, withRun } from '../pipeline/run-analysis.ts';
import { importInputs, namedInputs } from '../pipeline/sql-inputs.ts';
import { checkSql, runSql } from '../table/duck/duck.ts';
import { readOptions } from '../table/read-options.ts';
import { counted } from '../words.ts';
import { namedTables } from '../workspace/named-tables.ts';
import { Workspace } from '../workspace/workspace.ts';
import { addFlags, readFlags } from './flags.ts';
import { planStreamOutput, printStream, streamOutputOptions } from './output.ts';
import { interruptibly, progressLine, say, sayNotes } from './terminal.ts';
import { ALLOW_SERVERS } from './workspace-flag.ts';

export function addSqlCommand(program: Command): void {
  const command = program.command('sql').description("Query any inputs with one SELECT, in DuckDB's SQL");
  command.argument('<QUERY>', 'The query, in quotes');
  command.argument('[NAME=FILE...]', 'The tables that it may read. A bare FILE is named after its stem');
  for (const schema of [readOptions, runnerOptions, streamOutputOptions]) addFlags(command, schema);
  command.option('--workspace <DIR>', 'Let the query read the data sets and run tables kept there, by name');
  command.option(...ALLOW_SERVERS);

  command.action(async (query: string, written: string[]) => {
    const { workspace: folder, allowServers } = command.opts();
    const inputs = namedInputs(written);
    const workspace = folder === undefined ? undefined : await Workspace.open(folder);
    const output = await planStreamOutput(command, { inputs: inputs.map(({ input }) => input), workspace });
    const options = parseOptions(readOptions, readFlags(command, readOptions));
    const runner = runnerFor(readFlags(command, runnerOptions));
    // Before the imports, so that a slip in the query costs no time.
    const read = await checkSql(query);
    const unnamed = read.filter((wanted) => !inputs.some(({ name }) => name.toLowerCase() === wanted));
    await interruptibly((signal) =>
      withRun(runner, { signal, onProgress: progressLine() }, async (context) => {
        const kept = workspace && (await namedTables(workspace, unnamed, context, Boolean(allowServers)));
        const tables = { ...kept, ...(await importInputs(inputs, options, context)) };
        sayNotes(context.notes.splice(0));
        const rows = counted(await printStream(await runSql(query, tables, context), output, context), 'row');
        sayNotes(context.notes);
        say(output.out ? `Wrote ${rows} to ${output.out.address}.` : `${rows}.`);
      }),
    );
  });
}
