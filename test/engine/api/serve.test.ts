import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { adit, program } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';
import { clientFor } from './client.ts';

const { folder } = scratchFolder();

test.skipIf(process.platform === 'win32')(
  'adit serve prints its address, and on a signal leaves nothing behind',
  async () => {
    const server = spawn(process.execPath, [program, 'serve'], { env: { ...process.env, TMPDIR: folder } });
    onTestFinished(() => server.kill());
    const [address] = await once(createInterface(server.stdout), 'line');
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{43}$/);
    expect(adit(['serve', '--port', new URL(address).port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is in use'),
    });

    const api = clientFor(address);
    await api.start(await api.upload('a,b\n1,0\n'), { kind: 'compare', settings: { runs: 1000 } });
    expect(readdirSync(folder)).toHaveLength(1);
    server.kill('SIGTERM');
    expect(await once(server, 'exit')).toEqual([0, null]);
    expect(readdirSync(folder)).toEqual([]);
  },
);

test.each(['http', '70000'])('--port %s is refused', (port) => {
  expect(adit(['serve', '--port', port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--port cannot be'),
  });
});
