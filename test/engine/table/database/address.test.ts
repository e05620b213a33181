import { homedir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAddress } from '../../../../engine/table/database/address.ts';
import { describeAccess, secretsOf } from '../../../../engine/table/database/database.ts';

const base = 'postgres://ann@db.test/shop';

test.each([
  [base, { kind: 'postgres', user: 'ann', host: 'db.test', port: 5432, database: 'shop', tls: 'off' }],
  [
    'MariaDB://a%40b@[::1]:3307/my%20shop',
    { kind: 'mysql', user: 'a@b', host: '::1', port: 3307, database: 'my shop' },
  ],
  [`${base}?table=sales.orders`, { table: ['sales', 'orders'] }],
  [`${base}?table="a.b"."c""d"`, { table: ['a.b', 'c"d'] }],
  [`${base}?query=SELECT a+1 # b::text, '@' = c`, { query: "SELECT a+1 # b::text, '@' = c" }],
  [`${base}?tls_ca=~/ca.pem`, { tls: 'on', tlsCa: join(homedir(), 'ca.pem') }],
  [`${base}?ssh=bo@gate.test`, { ssh: { user: 'bo', host: 'gate.test', port: 22 } }],
])('reads %s', (url, address) => expect(parseAddress(url)).toMatchObject(address));

test.each([
  ['postgres://db.test:5432/shop?ssh=bo@gate.test', 'needs a user and a host'],
  ['postgres://ann@db.test', 'is not of the form'],
  ['postgres://ann@db.test:70000/shop', 'port outside'],
  [`${base}?sslmode=require`, 'unknown parameter "sslmode"'],
  [`${base}?table=a&table=b`, 'table twice'],
  [`${base}?table=`, 'no value for table'],
  [`${base}?table=a.b.c`, 'SCHEMA.NAME'],
  [`${base}?table=100%`, '%25'],
  [`${base}?mode=upsert`, 'create, append, replace'],
  [`${base}?tls=off&tls_ca=ca.pem`, 'would not use'],
  [`${base}?ssh_key=key`, 'no tunnel'],
  [`${base}?ssh=bo@gate.test&ssh_fingerprint=MD5:ab`, 'SHA256:'],
  [`${base}?idle_timeout=soon`, 'bad idle_timeout'],
  [`${base}?password=x`, 'holds a password'],
  [`${base}?ssh=bo:x@gate.test`, 'holds a password'],
])('refuses %s', (url, message) => expect(() => parseAddress(url)).toThrow(message));

test('no password in a URL is accepted or repeated, whatever it holds', () => {
  const piece = fc.string({ unit: fc.constantFrom(...'@:/?&=#%1a'), maxLength: 4 });
  const property = fc.property(piece, piece, (before, after) => {
    const password = `${before}hunter2${after}`;
    for (const url of [
      `mysql://ann:${password}@db.test/shop?table=a`,
      `${base}?password=${password}`,
      `${base}?ssh=bo:${password}@gate.test`,
    ]) {
      expect(() => parseAddress(url)).toThrow(/^The database URL (?!.*hunter2)/);
    }
  });
  fc.assert(property, { numRuns: 2000 });
});

test('describes all that a URL would use', () => {
  const url = `${base}?table=orders&mode=replace&password_env=SHOP&ssh=bo@gate.test:2222`;
  expect(describeAccess(url).split('; ')).toEqual([
    'postgres://ann@db.test:5432/shop without TLS',
    'the table orders (replace)',
    'the environment variable SHOP',
    'an SSH tunnel through bo@gate.test:2222',
    `the host keys in ${join(homedir(), '.ssh', 'known_hosts')}`,
    'the SSH agent at SSH_AUTH_SOCK',
    'the environment variable ADIT_SSH_PASSWORD, or the keychain entry "ssh://bo@gate.test:2222"',
  ]);
});

test('a host behind another tunnel has another secret', () => {
  const ids = ['', '?ssh=bo@one.test', '?ssh=bo@two.test'].map((search) => secretsOf(base + search)[0].id);
  expect(new Set(ids).size).toBe(3);
});
