import type { Command } from 'commander';
import type { Analysis } from '../analyses/contract.ts';
import { describeOptions } from '../options.ts';
import { runAnalysis, runnerOptions } from '../pipeline/run-analysis.ts';
import { sparkOptions } from '../run/spark/options.ts';
import { isDatabaseUrl } from '../table/database/database.ts';
import { addFlags, filesIn, readFlags } from './flags.ts';
import { inputHelp } from './help.ts';
import { outputOptionsWith, planOutput, printFindings } from './output.ts';
import { interruptibly, progressLine } from './terminal.ts';
import { addWorkspaceFlag, runAndKeep } from './workspace-flag.ts';

export function addAnalysisCommand(program: Command, analysis: Analysis): void {
  const command = program
    .command(analysis.name)
    .description(analysis.description)
    .argument('<INPUT...>', inputHelp(analysis));
  const outputOptions = outputOptionsWith(analysis.exports ?? []);
  for (const schema of [analysis.options, runnerOptions, sparkOptions, outputOptions]) addFlags(command, schema);
  addWorkspaceFlag(command);
  command.addHelpText('after', () => {
    const help = command.createHelp();
    help.prepareContext({ helpWidth: process.stdout.columns });
    const width = Math.max(...analysis.tables.map(({ name }) => name.length));
    const items = analysis.tables.map(({ name, description }) => help.formatItem(name, width, description, help));
    return `\nTables:\n${items.join('\n')}`;
  });

  command.action(async (inputs: string[]) => {
    const options = readFlags(command, analysis.options);
    const specs = describeOptions(analysis.options);
    const output = await planOutput(
      readFlags(command, outputOptions),
      analysis.tables,
      { inputs: [...inputs, ...filesIn(analysis.options, options)] },
      analysis.exports,
    );
    // A costly table has a switch of its own name, which asking for the table turns on.
    if (specs.some(({ key, type }) => key === output.table && type === 'boolean')) options[output.table] ??= true;
    const settings = { ...readFlags(command, runnerOptions), ...readFlags(command, sparkOptions) };
    const request = { analysis: analysis.name, inputs, options, ...settings };
    await runAndKeep(command, {
      describe: ({ describeAnalysis }) => describeAnalysis('run', request, settings),
      run(folders) {
        const run = (signal?: AbortSignal) => runAnalysis(request, { ...folders, signal, onProgress: progressLine() });
        // If Ctrl+C just ended the process, its query would run on at the server.
        return inputs.some(isDatabaseUrl) ? interruptibly(run) : run();
      },
      show: (result) => printFindings(result, output),
    });
  });
}
