import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeEach, vi } from 'vitest';

// Whatever a test starts has a default workspace and a cluster setting of its own, and never the user's.
const workspaces = join(tmpdir(), `adit-test-workspaces-${randomUUID()}`);
function useNewWorkspace() {
  process.env.ADIT_WORKSPACE = join(workspaces, randomUUID());
  process.env.ADIT_CLUSTER_FILE = `${process.env.ADIT_WORKSPACE}-cluster.json`;
}
useNewWorkspace();
beforeEach(useNewWorkspace);
afterAll(() => rmSync(workspaces, { recursive: true, force: true, maxRetries: 3 }));

// The next file may run in this process.
afterAll(() => void vi.useRealTimers().restoreAllMocks().unstubAllEnvs().unstubAllGlobals());

// Seeded, so that a failure repeats. ADIT_SEED explores further.
fc.configureGlobal({ seed: Number(process.env.ADIT_SEED ?? 20261220) });
