import { readFileSync } from 'node:fs';

/**
 * Stands for the processes from npm down to this one, and changes when one of them dies. Signals cannot be relied on:
 * Debian's `sh` stays between the two and passes none on, and npm cannot pass on a SIGKILL.
 */
function lineage() {
  const script = process.env.npm_lifecycle_script;
  if (!script) return '';
  try {
    const about = (/** @type {string} */ file) => readFileSync(`/proc/${process.ppid}/${file}`, 'utf8');
    if (about('cmdline').includes(script)) return `${process.ppid} ${/^PPid:.*/m.exec(about('status'))}`;
  } catch {
    // There is no /proc, or the parent has just gone: its id alone will do.
  }
  return String(process.ppid);
}

const atLaunch = lineage();

export function hasLostNpm() {
  return lineage() !== atLaunch;
}
