import type { Command } from 'commander';
import { addWorkspaceFlag } from './workspace-flag.ts';

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('Make one document of kept runs: HTML, PDF, Markdown or XLSX')
    .argument('[RUN...]', "A run's name, its id, or the end of its id. By default, the latest run")
    .option('--out <FILE>', 'Ends in .html, .pdf, .md or .xlsx; or in .json, for the spec. By default, HTML is printed')
    .option('--spec <FILE>', 'A JSON file that lists the sections, in place of RUN')
    .option('--title <TEXT>', "By default, the runs' names")
    .option('--note <TEXT>', 'A note to begin with. May be repeated', repeated)
    .option('--table <NAME>', 'Show only this table, and its charts. May be repeated', repeated)
    .option('--rows <N>', 'The most rows that a page shows of each table. By default 20');
  addWorkspaceFlag(command, "The workspace's folder. By default, that of the desktop app");
  command.action(async () => (await import('./report-action.ts')).report(command.args, command.opts()));
}
