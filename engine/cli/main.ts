import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { analyses } from '../analyses/list.ts';
import { toErrorData, withoutPasswords } from '../errors.ts';
import { addAnalysisCommand } from './analysis-command.ts';
import { addCompareCommand } from './compare-command.ts';
import { addConvertCommand } from './convert-command.ts';
import { addGenerateCommand } from './generate-command.ts';
import { addRunCommand } from './run-command.ts';
import { addSecretCommand } from './secret-command.ts';
import { addServeCommand } from './serve-command.ts';
import { addSqlCommand } from './sql-command.ts';
import { say } from './terminal.ts';
import { addWorkspaceCommand } from './workspace-command.ts';

const BAD_INPUT = 2;
const FAILURE = 1;
const INTERRUPTED = 130;

const program = new Command('adit').description(description).version(version).exitOverride();
program.configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) });
program.showHelpAfterError('Add --help to see what the command takes.');
for (const analysis of analyses) addAnalysisCommand(program, analysis);
addRunCommand(program);
addSqlCommand(program);
addCompareCommand(program);
addConvertCommand(program);
addGenerateCommand(program);
addWorkspaceCommand(program);
addSecretCommand(program);
addServeCommand(program);

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') say(`error: cannot write the result: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : FAILURE);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    return;
  }
  const { kind, message } = toErrorData(error);
  say(`error: ${message}`);
  process.exitCode = { input: BAD_INPUT, cancelled: INTERRUPTED, failure: FAILURE }[kind];
});
