import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scripts } from '../../package.json';
import { root, scratchFolder } from '../support/files.ts';
import { everyCommand } from '../support/program.ts';
import { follow, newClone } from './follow.ts';
import { commandOf, examplesOf, pages, pagesThatNeed, tokensOf } from './manual.ts';

// A page is many processes, which a busy machine makes slow.
vi.setConfig({ testTimeout: 300_000, hookTimeout: 300_000 });

const scratch = scratchFolder();
const textOf = (path) => readFileSync(join(root, path), 'utf8');
const examples = pages.flatMap((page) => examplesOf(page).map((example) => ({ page, ...example })));

/** The test that follows the commands of each need. */
const SUITES = {
  node: 'test/docs/examples.test.ts',
  python: 'test/peers/manual.test.ts',
  databases: 'test/services/manual.test.ts',
  kafka: 'test/services/kafka.test.ts',
  spark: 'test/spark/manual.test.ts',
};

/** The file that runs each npm command, and its words that do so. */
const RUN_BY = {
  'npm start': ['test/package/commands.test.ts', "'start'"],
  'npm link': ['test/package/commands.test.ts', "'npm link'"],
  'npm test': ['.ci/run', 'suite test\n'],
  'npm run lint': ['.ci/run', 'check npm run lint\n'],
  'npm run package': ['test/package/payload.ts', "'npm run package"],
  // Through `npm run check:install -- tarball`.
  'npm pack': ['scripts/install/package.js', "'pack'"],
  'npm install': ['scripts/install/package.js', "'install'"],
  'npx adit': ['scripts/install/package.js', "'exec'"],
};
for (const name of ['faults', 'browser', 'peers', 'services', 'spark', 'package']) {
  RUN_BY[`npm run test:${name}`] = ['.ci/run', `suite test:${name}\n`];
}
for (const name of ['build', 'check:install', 'bench', 'icon', 'screenshot', 'reference', 'surface']) {
  RUN_BY[`npm run ${name}`] = ['test/package/commands.test.ts', `'npm run ${name}`];
}

// The architecture's commands need its example built in: see new-analysis.test.ts.
test.each(pagesThatNeed('node').filter((page) => page !== 'docs/architecture.md'))('the commands of %s work', (page) =>
  follow(page, 'node', newClone(scratch)),
);

test('a suite claims every command', () => {
  for (const { page, line, needs } of examples.filter(({ line }) => line)) {
    const place = `${page}: ${line}`;
    if (needs !== 'npm') {
      expect(textOf(SUITES[needs]), place).toContain(`pagesThatNeed('${needs}')`);
      continue;
    }
    const [name, script] = /^npm run ([\w:-]+)|^\S+( [a-z]+)?/.exec(line);
    if (script) expect(Object.keys(scripts), place).toContain(script);
    expect(Object.keys(RUN_BY), `Nothing runs ${place}`).toContain(name);
    expect(textOf(RUN_BY[name][0]), place).toContain(RUN_BY[name][1]);
  }
});

test('the commands, flags and source files that the prose names exist', async () => {
  const flagsOf = ({ options }) => ['--help', ...options.map(({ long }) => long)];
  const within = (command) => [...flagsOf(command), ...command.commands.flatMap(within)];
  const [{ command: program }] = await everyCommand();
  // Those of npm start, Electron and Node.
  const anyFlag = [...within(program), '--browser', '--smoke-test', '--inspect'];
  const unknown = [];
  for (const page of pages) {
    for (const { text } of tokensOf(page).filter(({ type }) => type === 'codespan')) {
      const flags = text.match(/(?<=^| )--[a-z3][a-z\d-]*/g) ?? [];
      if (text.startsWith('adit ')) {
        const { command, rest } = commandOf(text.split(' '));
        if (command.commands.length > 0 && /^[a-z]/.test(rest[0] ?? '')) unknown.push(`${page}: ${text}`);
        if (flags.some((flag) => !within(command).includes(flag))) unknown.push(`${page}: ${text}`);
      } else if (text.startsWith('--') && flags.some((flag) => !anyFlag.includes(flag)))
        unknown.push(`${page}: ${text}`);
      const isPath = /^(engine|renderer|electron|scripts|test|resources)\/[\w./-]*$/.test(text);
      const isExample = examples.some(({ name }) => name?.startsWith(text));
      if (isPath && !isExample && !existsSync(join(root, text))) unknown.push(`${page}: ${text}`);
    }
  }
  expect(unknown).toEqual([]);
});
