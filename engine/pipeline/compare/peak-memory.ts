import { existsSync, readFileSync } from 'node:fs';

const LINUX_STATUS = '/proc/self/status';

/** The most memory that this process, with all its threads, has had resident. */
export function peakMemoryBytes(): number {
  // On Linux maxRSS survives exec, so a small child of a large parent would report the parent's size.
  const own = existsSync(LINUX_STATUS) ? /^VmHWM:\s*(\d+) kB/m.exec(readFileSync(LINUX_STATUS, 'utf8')) : null;
  return 1024 * (own ? Number(own[1]) : process.resourceUsage().maxRSS);
}
