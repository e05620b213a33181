import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.ts';
import { builtFile, resourceFile } from '../../paths.ts';
import { isSecretSetting, type SparkOptions } from './options.ts';

const LOG_CHARACTERS = 1 << 16;
const LONGEST_CAUSE = 400;
/** These follow the cause, and say nothing of it. */
const JAVA_GIVES_UP = /^Error: (A fatal exception has occurred|Could not create the Java Virtual Machine)/;

/** The driver's JVM is running by the time that it is told the secret settings. */
const READ_AT_LAUNCH = /^spark\.(driver\.(extra|default)|jars|files=|archives=)/;

/** The driver talks to Adit on this machine, and needs a SparkContext, which Spark Connect lacks. */
const ELSEWHERE = /^spark\.(submit\.deployMode=(?!client$)|api\.mode=(?!classic$)|remote=)/;
const CLASSIC_CLIENT = ['--deploy-mode', 'client', '--conf', 'spark.api.mode=classic'];
const CONNECT_VARIABLES = { SPARK_REMOTE: undefined, SPARK_CONNECT_MODE_ENABLED: undefined };

/** What the output of a spark-submit that ended early may show, and what to do about it. */
const KNOWN_ENDS: [sign: RegExp, message: string][] = [
  [
    /JAVA_HOME is not set|java: (No such file|command not found)/,
    'Spark cannot find Java. Install Java 17 or later, or set JAVA_HOME to the folder that holds it.',
  ],
  [/UnsupportedClassVersionError/, 'This Java is too old for Spark. Set JAVA_HOME to Java 17 or later.'],
  [
    /Cannot run program "[^"]*"|python\d?: (No such file|command not found)|Could not find valid SPARK_HOME|\/bin\/spark-class: No such file/,
    'spark-submit cannot find its Python or its own folder. Set PYSPARK_PYTHON to Python 3, and SPARK_HOME to the folder of Spark.',
  ],
  [
    /HADOOP_CONF_DIR or YARN_CONF_DIR/,
    "Spark does not know where YARN is. Set HADOOP_CONF_DIR to the folder with the cluster's yarn-site.xml.",
  ],
  [
    /Remote cannot be specified with master/,
    'Adit cannot use Spark Connect. Remove spark.remote from spark-defaults.conf, or name other settings in SPARK_CONF_DIR.',
  ],
];

export function checkSettings(settings: readonly string[]): void {
  // spark-submit would let its own flags overrule these, and say nothing.
  if (settings.some((setting) => setting.startsWith('spark.master='))) {
    throw new InputError('The master is named by --spark alone. Remove spark.master from --spark-conf.');
  }
  const elsewhere = settings.find((setting) => ELSEWHERE.test(setting));
  if (elsewhere) {
    throw new InputError(
      `Adit's driver runs on this machine, so not in cluster mode or through Spark Connect. Remove ${elsewhere.split('=', 1)[0]} ` +
        'from --spark-conf. If executors cannot reach this machine, run Adit on one that they can.',
    );
  }
  const early = settings.find((setting) => READ_AT_LAUNCH.test(setting) && isSecretSetting(setting));
  if (early) {
    throw new InputError(
      `${early.split('=', 1)[0]} holds a secret, and works only on spark-submit's command line, which others can read. Put it in spark-defaults.conf.`,
    );
  }
  const at = settings.findIndex((setting) => !/^spark\.[^\s=]+=/.test(setting));
  if (at < 0) return;
  // It is not repeated, since it may be a secret.
  throw new InputError(
    `--spark-conf number ${at + 1} is no setting of Spark. Write spark.KEY=VALUE, such as spark.executor.memory=4g.`,
  );
}

/** Copies what executors run into `folder`, laid out as the package is. Installed, it lies where only Adit can read. */
export function packExecutor(folder: string): void {
  mkdirSync(join(folder, 'dist'), { recursive: true });
  const names = readdirSync(builtFile('')).filter((name) => name.endsWith('.wasm') || name === 'executor.cjs');
  for (const name of names) writeFileSync(join(folder, 'dist', name), readFileSync(builtFile(name)));
}

/** A running spark-submit. */
export class Submission {
  /** Any user of a machine can read a command line, so these go to the driver by its socket. */
  readonly secretSettings: string[];
  /** Resolves when it has ended, with the error that this is if nobody asked for it. */
  readonly ended: Promise<Error>;
  private readonly child: ChildProcess;
  private log = '';

  constructor({ spark = '', sparkConf = [], sparkSubmit }: SparkOptions, env: NodeJS.ProcessEnv) {
    const inHome = env.SPARK_HOME && join(env.SPARK_HOME, 'bin', 'spark-submit');
    const program = sparkSubmit ?? (inHome && existsSync(inHome) ? inHome : 'spark-submit');
    this.secretSettings = sparkConf.filter(isSecretSetting);
    const settings = sparkConf.filter((setting) => !isSecretSetting(setting)).flatMap((one) => ['--conf', one]);
    const args = ['--master', spark, ...CLASSIC_CLIENT, ...settings, resourceFile('spark', 'adit_driver.py')];
    this.child = spawn(program, args, { env: { ...env, ...CONNECT_VARIABLES }, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const output of [this.child.stdout, this.child.stderr]) {
      output?.setEncoding('utf8').on('data', (text: string) => (this.log = (this.log + text).slice(-LOG_CHARACTERS)));
    }
    this.ended = new Promise((resolve) => {
      this.child.on('error', ({ code }: NodeJS.ErrnoException) => resolve(cannotRun(program, code)));
      this.child.on('close', (status, signal) => resolve(this.endError(status ?? signal)));
    });
  }

  kill(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  /** Text from Spark, fit to show. */
  scrubbed(text: string): string {
    const secrets = this.secretSettings.map((setting) => setting.slice(setting.indexOf('=') + 1)).filter(Boolean);
    return secrets.reduce((clean, secret) => clean.replaceAll(secret, '…'), text);
  }

  private endError(status: number | string | null): Error {
    const known = KNOWN_ENDS.find(([sign]) => sign.test(this.log));
    if (known) return new InputError(known[1]);
    const lines = this.scrubbed(this.log)
      .split('\n')
      .filter((line) => /^\S/.test(line) && !JAVA_GIVES_UP.test(line));
    const cause = lines.findLast((line) => /error|exception|invalid/i.test(line)) ?? lines.at(-1) ?? 'It said nothing';
    return new Error(`spark-submit ended early (${status}): ${cause.slice(0, LONGEST_CAUSE)}`);
  }
}

function cannotRun(program: string, code?: string): InputError {
  return new InputError(
    `Cannot run ${program}: ${code === 'ENOENT' ? 'it was not found' : `it is no program (${code})`}. Install Spark ` +
      '(pip install pyspark pyarrow pandas), and put spark-submit on the PATH, set SPARK_HOME, or name it with --spark-submit.',
  );
}
