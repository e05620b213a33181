// Loaded with --import, it prints the peak memory of a process as that ends.
import { existsSync, readFileSync } from 'node:fs';

process.on('exit', () => {
  // On Linux maxRSS survives exec, and so may be the parent's.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  console.error(`peak ${/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS} kB`);
});
