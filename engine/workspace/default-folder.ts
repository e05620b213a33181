import { homedir } from 'node:os';
import { join } from 'node:path';

/** The workspace of `npm start` and the desktop app. */
export function defaultWorkspace(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.ADIT_WORKSPACE) return env.ADIT_WORKSPACE;
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(home, 'AppData', 'Local'), 'Adit', 'workspace');
  if (platform === 'darwin') return join(home, 'Library', 'Application Support', 'Adit', 'workspace');
  return join(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'adit', 'workspace');
}
