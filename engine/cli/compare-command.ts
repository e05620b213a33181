import type { Command } from 'commander';
import { analyses } from '../analyses/list.ts';
import { parseOptions } from '../options.ts';
import { compare, compareAnalysisOptions, compareTables } from '../pipeline/compare/compare.ts';
import { addFlags, filesIn, readFlags } from './flags.ts';
import { outputOptions, planOutput, printFindings } from './output.ts';
import { addCompareRunCommand } from './run-command.ts';
import { interruptibly, progressLine } from './terminal.ts';
import { addWorkspaceFlag, runAndKeep } from './workspace-flag.ts';

export function addCompareCommand(program: Command): void {
  const parent = program.command('compare').description('Time an analysis or a pipeline on one thread and on more');
  for (const analysis of analyses) {
    const command = parent.command(analysis.name).description(`Compare threads, and Spark, for adit ${analysis.name}`);
    command.argument('<INPUT...>', `As for adit ${analysis.name}, but not standard input`);
    command.addHelpText('after', `\nTables: ${compareTables.map(({ name }) => name).join(', ')}`);
    for (const schema of [compareAnalysisOptions, analysis.options, outputOptions]) addFlags(command, schema);
    addWorkspaceFlag(command);

    command.action(async (inputs: string[]) => {
      const options = readFlags(command, analysis.options);
      const read = [...inputs, ...filesIn(analysis.options, options)];
      const output = await planOutput(readFlags(command, outputOptions), compareTables, { inputs: read });
      const settings = parseOptions(compareAnalysisOptions, readFlags(command, compareAnalysisOptions));
      const request = { analysis: analysis.name, inputs, options, ...settings };
      await runAndKeep(command, {
        describe: ({ describeAnalysis }) => describeAnalysis('compare', request, settings),
        run: () => interruptibly((signal) => compare(request, { signal, onProgress: progressLine() })),
        show: (findings) => printFindings(findings, output),
      });
    });
  }
  addCompareRunCommand(parent);
}
