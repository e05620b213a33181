// Preloaded into a capped process: tells what it used, on a channel of its own.
const { writeSync } = process.getBuiltinModule('node:fs');
if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
}
