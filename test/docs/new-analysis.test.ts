// Adds the analysis of docs/architecture.md to a copy of the engine, as that page says.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test, vi } from 'vitest';
import { bundleForNode } from '../../scripts/build/engine.js';
import { root, scratchFolder } from '../support/files.ts';
import { follow, newClone } from './follow.ts';
import { examplesOf } from './manual.ts';

// Compiling is slow on a busy machine.
vi.setConfig({ testTimeout: 300_000, hookTimeout: 300_000 });

const PAGE = 'docs/architecture.md';
const folder = newClone(scratchFolder());
const path = (name) => join(folder, name);
const sources = examplesOf(PAGE).filter(({ name }) => name?.endsWith('.ts'));

beforeAll(() => {
  for (const name of ['engine', 'package.json']) cpSync(join(root, name), path(name), { recursive: true });
  cpSync(join(root, 'dist'), path('dist'), {
    recursive: true,
    filter: (name) => /(dist|\.wasm|launch-worker\.cjs)$/.test(name),
  });
  symlinkSync(join(root, 'node_modules'), path('node_modules'), 'junction');
  for (const { name, text } of sources) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }
  const list = readFileSync(path('engine/analyses/list.ts'), 'utf8').replace(/const analyses\b.*= \[/, '$&gaps,');
  writeFileSync(path('engine/analyses/list.ts'), `import { gaps } from './gaps/gaps.ts';\n${list}`);
});

test("it passes the project's type check", () => {
  const { compilerOptions } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'));
  const files = sources.map(({ name }) => path(name));
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(compilerOptions, folder).options);
  const faults = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(files).toHaveLength(4);
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

test('it is a command, whose task runs on the workers', async () => {
  await bundleForNode({ cli: path('engine/cli/main.ts'), worker: path('engine/run/worker.ts') }, path('dist'));
  await follow(PAGE, 'node', folder, { program: path('dist/cli.cjs') });
});
