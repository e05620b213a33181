import type { Command } from 'commander';
import { searchSystems } from '../analyses/positions/geodesy/catalog.ts';
import { runnerFor, withRun } from '../pipeline/run-analysis.ts';
import { fromRows } from '../table/from-rows.ts';
import { streamOf } from '../table/table-stream.ts';
import { counted } from '../words.ts';
import { addFlags } from './flags.ts';
import { planStreamOutput, printStream, streamOutputOptions } from './output.ts';
import { say } from './terminal.ts';

const COLUMNS = [
  ...['code', 'name', 'kind', 'unit', 'area'].map((name) => ({ name, type: 'text' as const })),
  { name: 'deprecated', type: 'boolean' as const },
];

export function addSystemsCommand(program: Command): void {
  const command = program.command('systems').description('Search the coordinate systems that adit positions knows');
  addFlags(command.argument('<WORDS...>', 'A code, or words of a name or a country'), streamOutputOptions);
  command.action(async (words: string[]) => {
    const output = await planStreamOutput(command, {});
    const found = searchSystems(words.join(' '), Infinity).map((match) => ({ ...match }));
    await withRun(runnerFor({ threads: 1 }), {}, (context) =>
      printStream(streamOf(fromRows(COLUMNS, found)), output, context),
    );
    say(`${counted(found.length, 'system')}.`);
  });
}
