// Vitest's global setup. A test takes a service's details with `inject(name)`.
import { Stage } from './processes.ts';
import { startMariadb, startPostgres } from './start-databases.ts';
import { startKeychain } from './start-keychain.ts';
import { startSsh } from './start-ssh.ts';

const SERVICES = { postgres: startPostgres, mysql: startMariadb, ssh: startSsh, keychain: startKeychain };

export default async function start(project) {
  const stage = new Stage();
  // Vitest leaves at once on Ctrl+C, without its teardown, and the throwaway user must not stay.
  process.once('exit', () => stage.abandon());
  try {
    for (const [name, startOne] of Object.entries(SERVICES)) project.provide(name, await startOne(stage));
  } catch (error) {
    await stage.clear();
    throw error;
  }
  return () => stage.clear();
}
