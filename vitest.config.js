import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { defineConfig } from 'vitest/config';

// Tests speak only to loopback, and Node takes three times as long to start when it must read these certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const suite = (name, test) => ({ test: { name, setupFiles: ['test/support/setup.ts'], ...test } });

// The files of `npm test` share their processes, and so load the engine once. One that replaces a module needs its own.
const cwd = import.meta.dirname;
const ignore = ['test/{browser,services,peers,package,spark,faults}/**'];
const unit = globSync('test/**/*.test.{ts,tsx}', { cwd, ignore });
const mocked = unit.filter((file) => /\bvi\.(mock|doMock)\(/.test(readFileSync(join(cwd, file), 'utf8')));
const quick = { testTimeout: 60_000, maxWorkers: '100%' };

export default defineConfig({
  test: {
    projects: [
      suite('unit', { ...quick, include: unit.filter((file) => !mocked.includes(file)), isolate: false }),
      suite('mocked', { ...quick, include: mocked }),
      suite('peers', {
        include: ['test/peers/**/*.test.ts'],
        testTimeout: 300_000,
        hookTimeout: 600_000,
        fileParallelism: false,
      }),
      suite('services', {
        include: ['test/services/**/*.test.ts'],
        globalSetup: ['test/services/support/start.ts'],
        testTimeout: 60_000,
        maxWorkers: '100%',
        hookTimeout: 60_000,
        fileParallelism: false,
      }),
      suite('spark', {
        include: ['test/spark/**/*.test.ts'],
        globalSetup: ['test/spark/support/start.ts'],
        testTimeout: 600_000,
        hookTimeout: 600_000,
        fileParallelism: false,
        // So that all files share one Spark application.
        isolate: false,
      }),
      suite('faults', {
        include: ['test/faults/**/*.test.ts'],
        testTimeout: 300_000 * Number(process.env.ADIT_CASES ?? 1),
        maxWorkers: '100%',
      }),
      suite('package', {
        include: ['test/package/**/*.test.ts'],
        testTimeout: 600_000,
        maxWorkers: '100%',
        maxConcurrency: 2,
        hookTimeout: 600_000,
      }),
      suite('browser', {
        include: ['test/browser/**/*.test.ts'],
        testTimeout: 90_000,
        hookTimeout: 90_000,
        maxWorkers: 2,
        // So that each worker starts one browser for all its files.
        isolate: false,
        // Two browsers share the cores, which now and then upsets the timing of a test.
        retry: 1,
      }),
    ],
  },
});
