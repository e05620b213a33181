import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { counted } from '../../../words.ts';

const KEPT_STDERR = 2000;
const MOST_ANSWER_CHARACTERS = 16 << 20;
/** How long it has to end by itself, and to finish its last words. */
const GRACE_MS = 500;
const BATCH_END = /(?:^|\n)\r?\n/;

export class ModelError extends Error {
  constructor(
    message: string,
    /** It ended after good work, so another start may well succeed. */
    readonly isWorthRetrying = false,
  ) {
    super(message);
  }
}

/** One life of the user's model. After any fault it is of no more use, since its answers could be out of step. */
export class Child {
  private readonly process: ChildProcessWithoutNullStreams;
  private readonly ended: Promise<void>;
  private stdout = '';
  private stderr = '';
  private fault: string | undefined;
  private batches = 0;
  private wake = (): void => {};

  constructor([program, ...words]: readonly string[], cwd: string | undefined) {
    const env = { ...process.env, PYTHONUNBUFFERED: '1', PYTHONIOENCODING: 'utf-8' };
    const child = (this.process = spawn(program, words, { cwd, env, windowsHide: true }));
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      if (this.stdout.length < MOST_ANSWER_CHARACTERS) this.stdout += text;
      else this.fault ??= 'wrote far more than scores';
      this.wake();
    });
    child.stderr
      .setEncoding('utf8')
      .on('data', (text: string) => (this.stderr = (this.stderr + text).slice(-KEPT_STDERR)));
    // Its end is told below.
    child.stdin.on('error', () => {});
    this.ended = new Promise<string>((resolve) => {
      const tell = (status: number | null, signal: string | null): void =>
        resolve(signal ? `was ended by ${signal}` : `ended with status ${status}`);
      child.on('error', ({ code }: NodeJS.ErrnoException) =>
        resolve(`could not be started: ${code === 'ENOENT' ? `${program} or its folder was not found` : code}`),
      );
      // A process that it started may keep the pipes open.
      child.on('close', tell).on('exit', (...how) => setTimeout(tell, GRACE_MS, ...how).unref());
    }).then((how) => {
      this.fault ??= how;
      this.wake();
    });
  }

  get hasStarted(): boolean {
    return this.process.pid !== undefined;
  }

  /** Sends lines and then an empty one, and gives as many lines back. */
  async ask(lines: readonly string[], timeoutSeconds: number, signal?: AbortSignal): Promise<string[]> {
    if (this.stdout.trim() !== '') throw this.failure('wrote more after its last batch');
    this.stdout = '';
    let isLate = false;
    const timer = setTimeout(() => ((isLate = true), this.wake()), timeoutSeconds * 1000);
    const wake = (): void => this.wake();
    signal?.addEventListener('abort', wake);
    this.process.stdin.write(`${lines.join('\n')}\n\n`);
    let end;
    while (!(end = BATCH_END.exec(this.stdout)) && !this.fault && !isLate && !signal?.aborted) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    clearTimeout(timer);
    signal?.removeEventListener('abort', wake);
    const answers = this.stdout.slice(0, end?.index).split('\n').filter(Boolean);
    if (!end && this.fault) throw this.failure(this.fault, this.batches > 0);
    const gave = `gave ${counted(answers.length, 'line')} for ${counted(lines.length, 'event')}`;
    if (!end) throw this.failure(`${gave} in ${timeoutSeconds} s, and no empty line to end the batch`);
    if (answers.length !== lines.length) throw this.failure(gave);
    this.stdout = this.stdout.slice(end.index + end[0].length);
    this.batches++;
    return answers;
  }

  /** Ends its input, and then the process if that does not. */
  async close(): Promise<void> {
    this.process.stdin.end();
    await Promise.race([this.ended, sleep(GRACE_MS, undefined, { ref: false })]);
    this.kill();
  }

  kill(): void {
    const { process } = this;
    if (this.hasStarted) process.kill('SIGKILL');
    for (const pipe of [process.stdin, process.stdout, process.stderr]) pipe.destroy();
  }

  private failure(what: string, isWorthRetrying = false): ModelError {
    const said = this.stderr
      .trim()
      .split(/\r?\n/)
      .slice(-3)
      .map((line) => line.trim())
      .join(' | ')
      .slice(-300);
    return new ModelError(
      `The scoring command ${what}.${said && ` It said: ${said.replace(/\.?$/, '.')}`}`,
      isWorthRetrying,
    );
  }
}
