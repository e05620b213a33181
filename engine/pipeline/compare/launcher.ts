import { fork } from 'node:child_process';
import { builtFile } from '../../paths.ts';
import type { TrialReport, TrialRequest } from './report.ts';

export interface LaunchEvents {
  onReport(report: TrialReport): void;
  /** Called once, when the process is gone or could not start. `cause` is for a message: "exit code 1". */
  onExit(cause: string): void;
}

/**
 * Starts dist/trial.cjs in a fresh process and sends it the request. The process reports once and then waits to be
 * killed, so that its exit never overtakes its report. Electron has its own, since there `fork` starts no Node.
 */
export type Launcher = (request: TrialRequest, events: LaunchEvents) => { kill(): void };

export const launchUnderNode: Launcher = (request, { onReport, onExit }) => {
  const child = fork(builtFile('trial.cjs'), { execArgv: [], stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  child.on('message', onReport);
  child.on('exit', (code, signal) => onExit(signal ? `signal ${signal}` : `exit code ${code}`));
  // A process that did start ends with `exit`, even if the request never reached it.
  child.on('error', (error) => child.pid === undefined && onExit(error.message));
  child.on('spawn', () => child.send(request));
  return { kill: () => void child.kill('SIGKILL') };
};
