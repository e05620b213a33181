import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, rmSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { DuckDBInstance, quotedString } from '@duckdb/node-api';
import { afterEach, beforeEach, expect } from 'vitest';
import { program } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';

const USUAL = { heap: 400, megabytes: 700, seconds: 20 };
/** For an input that must be read whole before its size is known. The heap is Node's default on a large machine. */
export const LARGE = { heap: 4000, megabytes: 6000, seconds: 300 };

/** Starts adit with a cap on its heap. `ended` also holds it to the caps on resident memory and on CPU time. */
export function startCapped(args, { heap, megabytes, seconds } = USUAL, env = process.env) {
  const node = [`--max-old-space-size=${heap}`, '--require', join(import.meta.dirname, 'usage.cjs')];
  const child = spawn(process.execPath, [...node, program, ...args], { stdio: ['pipe', 'pipe', 'pipe', 'pipe'], env });
  let printed = '';
  child.stdout.setEncoding('utf8').on('data', (more) => (printed += more));
  const all = Promise.all([once(child, 'close'), text(child.stderr), text(child.stdio[3])]);
  const ended = async () => {
    const [[status], said, usage] = await all;
    expect(usage, said.slice(0, 2000)).not.toBe('');
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
    const used = { megabytes: maxRSS / 1e3, seconds: (userCPUTime + systemCPUTime) / 1e6 };
    if (process.env.ADIT_CASES) console.log(`${used.megabytes.toFixed()} MB, ${used.seconds.toFixed(1)} s`);
    expect(used.megabytes).toBeLessThan(megabytes);
    expect(used.seconds).toBeLessThan(seconds);
    return { status, said, printed };
  };
  return { child, ended };
}

export async function refused(args, words, caps?) {
  const { status, said } = await startCapped(args, caps).ended();
  const limitOf = (most) => new RegExp(`(limit|at most|more than|over)\\D{0,60}${most.toLocaleString('en')}(?!,?\\d)`);
  const wanted = typeof words === 'number' ? expect.stringMatching(limitOf(words)) : expect.stringContaining(words);
  expect({ status, said }).toEqual({ status: 2, said: wanted });
  expect(said.length).toBeLessThan(2000);
}

export async function accepted(args, caps?) {
  const { status, said, printed } = await startCapped(args, caps).ended();
  expect(status, said).toBe(0);
  return { said, printed };
}

export const rowsOf = async (args, caps?) => JSON.parse((await accepted([...args, '--format', 'json'], caps)).printed);

/** Makers of large inputs, which go when their test ends. Call it at the top level of a test file. */
export function inputs() {
  const scratch = scratchFolder();
  const path = (...names) => join(scratch.path('case'), ...names);
  beforeEach(() => void mkdirSync(path()));
  afterEach(() => rmSync(path(), { recursive: true }), 120_000);
  const file = (name, content) => scratch.write(content, join('case', name));
  return {
    path,
    file,
    /** The rest is zeros, which take no room. */
    hollow(name, start, bytes) {
      truncateSync(file(name, start), bytes);
      return path(name);
    },
    lines(name, head, count, make) {
      const handle = openSync(file(name, head), 'a');
      for (let at = 0, part = ''; at < count; part = '') {
        while (at < count && part.length < 1e6) part += `${make(at++)}\n`;
        writeSync(handle, part);
      }
      closeSync(handle);
      return path(name);
    },
    async parquet(name, query) {
      const instance = await DuckDBInstance.create(':memory:');
      const connection = await instance.connect();
      await connection.run(`COPY (${query}) TO ${quotedString(path(name))}`);
      connection.closeSync();
      instance.closeSync();
      return path(name);
    },
  };
}
