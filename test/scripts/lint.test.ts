import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { beforeAll, describe, expect, test } from 'vitest';
import importRules from '../../.dependency-cruiser.cjs';
import { root, scratchFolder } from '../support/files.ts';

const scratch = scratchFolder();

describe('the import rules', () => {
  // The rule, a file, and what it imports: a file of the project or a package.
  const breaches = [
    ['run-imports-inward', 'engine/run/bad.ts', 'engine/table/a.ts'],
    ['table-imports-inward', 'engine/table/bad.ts', 'engine/analyses/a.ts'],
    ['stream-imports-inward', 'engine/stream/bad.ts', 'engine/analyses/a.ts'],
    ['analyses-imports-inward', 'engine/analyses/one/bad.ts', 'engine/pipeline/a.ts'],
    ['workspace-imports-inward', 'engine/workspace/bad.ts', 'engine/pipeline/a.ts'],
    ['report-imports-inward', 'engine/report/bad.ts', 'engine/api/a.ts'],
    ['pipeline-imports-inward', 'engine/pipeline/bad.ts', 'engine/cli/a.ts'],
    ['api-imports-inward', 'engine/api/bad.ts', 'engine/cli/a.ts'],
    ['cli-imports-inward', 'engine/cli/bad.ts', 'engine/util/a.ts'],
    ['room-is-listed', 'engine/util/bad.ts', 'engine/errors.ts'],
    ['top-files-import-no-room', 'engine/bad.ts', 'engine/run/a.ts'],
    ['analyses-keep-apart', 'engine/analyses/one/nosy.ts', 'engine/analyses/two/a.ts'],
    ['engine-is-plain-node', 'engine/api/electron.ts', 'electron'],
    ['engine-is-plain-node', 'engine/api/react.ts', 'react'],
    ['renderer-takes-schemas', 'renderer/engine.ts', 'engine/pipeline/a.ts'],
    ['renderer-is-a-web-page', 'renderer/electron.ts', 'electron'],
    ['renderer-needs-no-node', 'renderer/fs.ts', 'node:fs'],
    ['renderer-needs-no-node', 'engine/analyses/two/schema.ts', 'node:fs'],
    ['widgets-know-no-view', 'renderer/widgets/bad.ts', 'renderer/views/a.ts'],
    ['shell-takes-the-server', 'electron/bad.ts', 'engine/pipeline/a.ts'],
    ['source-needs-no-tooling', 'engine/run/tool.ts', 'scripts/a.ts'],
    ['one-file-takes-kafkajs', 'engine/stream/kafka/other.ts', 'kafkajs'],
    ['duckdb-has-one-seam', 'engine/report/past.ts', 'engine/table/duck/a.ts'],
    ['doors-write-by-destination', 'engine/api/writer.ts', 'engine/pipeline/write-out.ts'],
    ['no-cycles', 'engine/run/hen.ts', 'engine/run/egg.ts'],
    ['imports-resolve', 'engine/run/lost.ts', 'no-such-package'],
  ];
  const allowed = [
    ['engine/table/good.ts', 'engine/run/a.ts'],
    ['engine/run/good.ts', 'engine/errors.ts'],
    ['engine/analyses/two/good.ts', 'engine/analyses/two/a.ts'],
    ['renderer/good.ts', 'engine/analyses/one/schema.ts'],
    ['renderer/types.ts', 'engine/pipeline/a.ts', 'type'],
    ['electron/good.ts', 'engine/api/server.ts'],
    ['electron/types.ts', 'engine/pipeline/a.ts', 'type'],
  ];
  let violations;

  function write(file, text) {
    mkdirSync(dirname(scratch.path(file)), { recursive: true });
    scratch.write(text, file);
  }

  function writeImport(file, target, kind = '') {
    const own = target.endsWith('.ts');
    if (own) write(target, 'export class A {}');
    const specifier = own ? `./${'../'.repeat(file.split('/').length - 1)}${target}` : target;
    write(file, `import ${kind} { A } from '${specifier}';\nexport type B = A;`);
  }

  beforeAll(() => {
    for (const [file, target, kind] of [...breaches.map((breach) => breach.slice(1)), ...allowed]) {
      writeImport(file, target, kind);
    }
    write('engine/run/egg.ts', "import './hen.ts';");
    symlinkSync(join(root, 'node_modules'), scratch.path('node_modules'), 'junction');
    const program = join(root, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
    const args = ['-c', join(root, '.dependency-cruiser.cjs'), '-T', 'json', 'electron', 'engine', 'renderer'];
    const { stdout } = spawnSync(process.execPath, [program, ...args], { cwd: scratch.folder, encoding: 'utf8' });
    violations = JSON.parse(stdout).summary.violations;
  }, 60_000);

  const brokenBy = (file) =>
    violations.filter(({ from, to }) => from === file || to === file).map(({ rule }) => rule.name);

  test.each(breaches)('%s stops %s from importing %s', (rule, file) => expect(brokenBy(file)).toEqual([rule]));

  test.each(allowed)('%s may import %s', (file) => expect(brokenBy(file)).toEqual([]));

  test('every rule has a breach above', () => {
    expect(new Set(breaches.map(([rule]) => rule))).toEqual(new Set(importRules.forbidden.map(({ name }) => name)));
  });
});

describe('ESLint', () => {
  const eslint = new ESLint({ cwd: root });

  // Typed rules need a file that the project knows; its text is replaced.
  test.each([
    ['@typescript-eslint/explicit-module-boundary-types', 'engine/words.ts', 'export function f() { return 1; }'],
    ['@typescript-eslint/no-floating-promises', 'engine/words.ts', 'Promise.resolve();'],
    ['@typescript-eslint/await-thenable', 'engine/words.ts', 'export const a = await 1;'],
    ['@typescript-eslint/no-explicit-any', 'test/a.test.ts', 'export let a: any;'],
    ['@typescript-eslint/no-unused-vars', 'engine/a.as.ts', '@inline\nfunction a(): void {}'],
    ['no-undef', 'scripts/a.js', 'missing();'],
    ['eqeqeq', 'scripts/a.js', 'export const a = process.pid == 1;'],
    ['no-eval', 'scripts/a.js', 'eval("1");'],
    ['no-new-func', 'scripts/a.js', 'new Function("1");'],
    ['no-warning-comments', 'scripts/a.js', '// fixme'],
    ['max-lines', 'scripts/a.js', 'console.log();\n'.repeat(301)],
    ['react-hooks/rules-of-hooks', 'renderer/a.jsx', 'export function A({ a, useB }) { if (a) useB(); }'],
  ])('%s fails in %s', async (rule, filePath, text) => {
    const [{ messages }] = await eslint.lintText(text, { filePath: join(root, filePath) });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual([rule]);
  });
});
