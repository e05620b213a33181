import { readFileSync } from 'node:fs';
import { Server } from 'node:net';
import { describe, expect, inject, test, vi } from 'vitest';
import { columnOf } from '../../engine/table/from-rows.ts';
import { analyse } from '../support/analysis.ts';
import { databases, failure, postgres, read, scratch, write } from './support/databases.ts';
import { freePort, isRoot, run } from './support/processes.ts';
import { proxy } from './support/proxy.ts';

const { user, port, password, passphrase, hostKeys, keys, agent } = inject('ssh');
const host = `[127.0.0.1]:${port}`;
const ssh = `${user}@127.0.0.1:${port}`;
const pinned = { ssh, ssh_fingerprint: hostKeys.ed25519.fingerprint };
const byKey = { ...pinned, ssh_key: keys.plain.file };

const readOne = (parameters, db = postgres, where) => read(db.url({ query: 'SELECT 1 AS one', ...parameters }, where));
const expectRead = async (...args) => expect((await readOne(...args)).rows).toEqual([{ one: 1 }]);

describe.each(databases)('$kind', (db) => {
  test.skipIf(!isRoot)('with a password', async () => {
    vi.stubEnv('ADIT_SSH_PASSWORD', password);
    await expectRead(pinned, db);
  });

  test('with a key, and TLS inside', () => expectRead({ ...byKey, tls_ca: db.cert }, db));

  test('a cancel reaches the server before the tunnel closes', async () => {
    const cancel = new AbortController();
    const reading = failure(read(db.url(byKey), { query: db.endless, signal: cancel.signal }));
    await db.whenBusy(true);
    cancel.abort();
    await Promise.all([reading, db.whenBusy(false)]);
  });

  test('adit positions reads a query', async () => {
    const query = 'SELECT 48.7 AS lat, 21.2 AS lon';
    const { points } = await analyse('positions', db.url(byKey), { query, to: 'EPSG:5514' });
    expect(points).toMatchObject([{ easting: expect.closeTo(-267157.8255, 3), deviation_m: 0 }]);
  });

  test('writes, and reads in parallel, with no port of its own', async () => {
    const listen = vi.spyOn(Server.prototype, 'listen');
    const ids = Array.from({ length: 120_000 }, (_, at) => at);
    await db.sql('CREATE TABLE tunnelled (id int PRIMARY KEY)');
    await write(db.url({ ...byKey, table: 'tunnelled', mode: 'append' }), {
      rowCount: ids.length,
      columns: [columnOf('id', 'integer', ids)],
    });
    const { table } = await read(db.url({ ...byKey, table: 'tunnelled' }), { threads: 3 });
    expect(table.columns[0].values.join()).toBe(ids.join());
    expect(listen).not.toHaveBeenCalled();
  });

  test('a cut before or behind the SSH host is an error', async () => {
    const query = `SELECT repeat('x', 100) FROM ${db.series(50_000)}`;
    const [before, behind] = [await proxy(port, { down: 500_000 }), await proxy(db.port, { down: 500_000 })];
    expect(await failure(readOne({ ...byKey, query, ssh: `${user}@127.0.0.1:${before.port}` }, db))).toMatch(
      /was lost/,
    );
    expect(await failure(readOne({ ...byKey, query }, db, behind))).toMatch(/was lost/);
  });
});

describe('logging in', () => {
  test('with the agent', async () => {
    vi.stubEnv('SSH_AUTH_SOCK', agent);
    await expectRead(pinned);
  });

  test('with a locked key', async () => {
    const locked = { ...pinned, ssh_key: keys.locked.file };
    expect(await failure(readOne(locked))).toMatch(/^InputError: Cannot unlock .*Set ADIT_SSH_PASSPHRASE/);
    vi.stubEnv('ADIT_SSH_PASSPHRASE', 'secret-wrong');
    expect(await failure(readOne(locked))).toMatch(/^InputError: Cannot unlock .*came from ADIT_SSH_PASSPHRASE/);
    vi.stubEnv('ADIT_SSH_PASSPHRASE', passphrase);
    await expectRead(locked);
  });

  test('a wrong password is refused, also when the agent is gone', async () => {
    vi.stubEnv('ADIT_SSH_PASSWORD', 'secret-wrong').stubEnv('SSH_AUTH_SOCK', scratch.path('gone'));
    expect(await failure(readOne(pinned))).toMatch(/^InputError: SSH refused the login .*came from ADIT_SSH_PASSWORD/);
  });

  test.each([
    [keys.stranger.file, /SSH refused the login .*authorized_keys/],
    [`${keys.plain.file}.pub`, /is not a private key/],
    [`${keys.plain.file}.absent`, /there is no such file/],
  ])('a wrong key file is refused: %#', async (file, message) => {
    expect(await failure(readOne({ ...pinned, ssh_key: file }))).toMatch(message);
  });

  test('says which hop cannot be reached', async () => {
    const closed = await freePort();
    expect(await failure(readOne({ ...byKey, ssh: `${user}@127.0.0.1:${closed}` }))).toMatch(
      `Cannot reach 127.0.0.1:${closed}`,
    );
    expect(await failure(readOne(byKey, postgres, { port: closed }))).toMatch(
      `The SSH host 127.0.0.1:${port} cannot reach 127.0.0.1:${closed}`,
    );
  });
});

describe('host keys', () => {
  const knowing = (...lines) => ({
    ssh,
    ssh_key: keys.plain.file,
    ssh_known_hosts: scratch.write(`${lines.join('\n')}\n`),
  });

  test.each(Object.keys(hostKeys))('a host known or pinned by its %s key alone is accepted', async (type) => {
    await expectRead(knowing(`${host} ${hostKeys[type].line}`));
    await expectRead({ ...byKey, ssh_fingerprint: hostKeys[type].fingerprint });
  });

  test('entries that ssh-keygen has hashed are found', async () => {
    const parameters = knowing(`${host} ${hostKeys.ecdsa.line}`);
    run('ssh-keygen', ['-H', '-f', parameters.ssh_known_hosts]);
    expect(readFileSync(parameters.ssh_known_hosts, 'utf8')).toMatch(/^\|1\|/);
    await expectRead(parameters);
  });

  test('an unknown host is refused with its fingerprint', async () => {
    const message = await failure(readOne(knowing(`127.0.0.1 ${hostKeys.ed25519.line}`)));
    expect(message).toMatch(/^InputError: The SSH host .* is not in/);
    expect(message).toContain(`add &ssh_fingerprint=${hostKeys.ed25519.fingerprint} to the URL`);
  });

  test('a changed key is refused loudly', async () => {
    expect(await failure(readOne(knowing('# old', `${host} ${keys.stranger.line}`)))).toMatch(/HAS CHANGED.*line 2/);
    expect(await failure(readOne({ ...byKey, ssh_fingerprint: keys.stranger.fingerprint }))).toMatch(
      /HAS CHANGED.*ssh_fingerprint/,
    );
  });

  test('a revoked key is refused, even if known or pinned', async () => {
    const parameters = knowing(`${host} ${hostKeys.ed25519.line}`, `@revoked * ${hostKeys.ed25519.line}`);
    expect(await failure(readOne(parameters))).toMatch(/REVOKED.*line 2/);
    expect(await failure(readOne({ ...parameters, ...pinned }))).toMatch(/REVOKED.*line 2/);
  });
});
