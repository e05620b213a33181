import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test, vi } from 'vitest';
import { runOnJobThread } from '../../engine/pipeline/job-thread.ts';
import { secretsOf } from '../../engine/table/database/database.ts';
import { program } from '../support/cli.ts';
import { adit, databases, expectNoSecret, postgres, scratch } from './support/databases.ts';
import { proxy } from './support/proxy.ts';

const { user, port, hostKeys, keys, passphrase } = inject('ssh');
const tunnel = {
  ssh: `${user}@127.0.0.1:${port}`,
  ssh_fingerprint: hostKeys.ed25519.fingerprint,
  ssh_key: keys.locked.file,
};

const CSV = 'sky,windy,play,day,account\nsunny,true,1,2020-03-08,007\nsunny,false,1,2020-03-09,008\nrain,true,0,,007\n';
const file = scratch.write(CSV);
const succeeds = async (args, options) => {
  const result = await adit(args, options);
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
};

describe.each(databases)('$kind', (db) => {
  test('a file, written to a table, gives the same rows and rules', async () => {
    const url = db.url({ table: 'weather' });
    await succeeds(['convert', file, '--out', url]);
    await succeeds(['convert', url, '--out', scratch.path('back.csv')]);
    expect(readFileSync(scratch.path('back.csv'), 'utf8')).toBe(CSV);

    const rules = await succeeds(['rules', file, '--format', 'csv']);
    expect(rules).toContain('sky=sunny,play=1');
    expect(await succeeds(['rules', url, '--format', 'csv'])).toBe(rules);
    const query = ['--query', 'SELECT * FROM weather'];
    expect(
      await succeeds(['rules', db.url(tunnel), ...query, '--format', 'csv'], {
        env: { ADIT_SSH_PASSPHRASE: passphrase },
      }),
    ).toBe(rules);
  });

  test('rules go to a table', async () => {
    await succeeds(['rules', file, '--target', 'play', '--min-count', '2', '--out', db.url({ table: 'found' })]);
    expect(await db.sql('SELECT confidence, lift FROM found')).toEqual([{ confidence: 1, lift: 1.5 }]);
  });

  test('a table cannot replace itself', async () => {
    const out = db.url({ table: 'weather', mode: 'replace' });
    const { status, stderr } = await adit(['convert', db.url({ table: 'weather' }), '--out', out]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('would replace the input')]);
    expect(await db.sql('SELECT * FROM weather')).toHaveLength(3);
  });

  test('a wrong password is bad input; a cut is a failure, and writes no file', async () => {
    expect(
      (await adit(['rules', db.url({ table: 'weather' })], { env: { ADIT_DB_PASSWORD: 'secret-wrong' } })).status,
    ).toBe(2);
    const url = db.url(
      { query: `SELECT repeat('x', 100) AS x FROM ${db.series(90_000)}` },
      await proxy(db.port, { down: 6e6 }),
    );
    expect(await adit(['convert', url, '--out', scratch.path('cut.csv')])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('was lost'),
    });
    expect(existsSync(scratch.path('cut.csv'))).toBe(false);
  });

  test('secrets given to a run reach its job thread', async () => {
    vi.stubEnv('ADIT_DB_PASSWORD', 'secret-wrong');
    const url = db.url({ ...tunnel, table: 'weather' });
    const [database, key] = secretsOf(url);
    const secrets = { [database.id]: db.password, [key.id]: passphrase };
    const result = await runOnJobThread('analysis', { analysis: 'rules', inputs: [url] }, { secrets });
    expect(result.tables.rules.rowCount).toBeGreaterThan(0);
    expectNoSecret(JSON.stringify(result));
  });
});

test('a password in a URL is refused and not repeated', async () => {
  const url = postgres.url({ table: 'weather' }, { user: 'adit:secret-typed' });
  for (const args of [
    ['rules', url],
    ['rules', url, '--sheet', 'a'],
    ['convert', file, '--out', url],
    ['secret', 'set', url],
  ]) {
    expect(await adit(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('holds a password') });
  }
});

describe('the keychain', () => {
  const { bus, folder } = inject('keychain');
  const env = { DBUS_SESSION_BUS_ADDRESS: bus, PGPASSWORD: '' };
  const url = postgres.url({ ...tunnel, table: 'weather' });

  test('keeps secrets until they are deleted', async () => {
    await succeeds(['secret', 'set', url], { env, input: `${postgres.password}\n` });
    await succeeds(['secret', 'set', url, '--ssh'], { env, input: passphrase });
    await succeeds(['rules', url], { env });
    for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
      if (entry.isFile()) expectNoSecret(readFileSync(join(entry.parentPath, entry.name), 'latin1'));
    }
    expect((await adit(['secret', 'delete', url], { env })).stderr).toMatch(/^Deleted the password/);
    expect((await adit(['rules', url], { env })).stderr).toMatch(/No password .* keep it in the keychain/);
  });

  test.each([
    ['kafka://ada@127.0.0.1/searches?sasl=plain', 'password of kafka://ada@127.0.0.1:9092'],
    ['https://127.0.0.1:8443/hooks/trends', 'token of https://127.0.0.1:8443'],
  ])("keeps a stream's secret for %s", async (address, title) => {
    await succeeds(['secret', 'set', address], { env, input: 'secret-typed' });
    expect((await adit(['secret', 'delete', address], { env })).stderr).toContain(`Deleted the ${title}.`);
  });

  test('the prompt on a terminal does not show what is typed', async () => {
    const direct = postgres.url({ table: 'weather' });
    const command = '"$NODE" "$PROGRAM" secret set "$URL"';
    const terminal = spawn('script', ['-qec', command, '/dev/null'], {
      env: { ...process.env, ...env, NODE: process.execPath, PROGRAM: program, URL: direct },
    });
    let shown = '';
    terminal.stdout
      .on('data', (text) => (shown += text))
      .once('data', () => terminal.stdin.write(`${postgres.password}\r`));
    await once(terminal, 'close');
    expect(shown).toMatch(/is in the keychain/);
    expectNoSecret(shown);
    await succeeds(['rules', direct], { env });
  });

  test('where there is none, the variable is named', async () => {
    expect(await adit(['secret', 'set', url], { input: 'secret-typed' })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no keychain.*ADIT_DB_PASSWORD/),
    });
  });
});
