import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { builtFile } from './paths.ts';

/** Runs dist/NAME.cjs from the bytecode that the build kept: compiling would be a third of the time it takes to start. */
export function runFromBytecode(name: string): void {
  const filename = builtFile(`${name}.cjs`);
  // A package may have been built elsewhere, and bytecode from another kind of machine can crash V8.
  const cacheFile = builtFile(`${name}.${process.platform}-${process.arch}.cache`);
  const source = `(function (require, module, exports, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: cachedData(cacheFile) });
  // At the end of a run, the cache also holds the functions that the run needed.
  if (process.env.ADIT_KEEP_BYTECODE === name) {
    process.on('exit', () => writeFileSync(cacheFile, script.createCachedData()));
  }
  script.runInThisContext()(require, module, exports, dirname(filename));
}

/** V8 ignores a cache that another version of Node made. */
function cachedData(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
