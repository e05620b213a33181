import { expect, test } from 'vitest';
import { knownKeys } from '../../../../../engine/table/database/connect/known-hosts.ts';

test.each([
  ['gate.test', 'gate.test', true],
  ['other.test,GATE.test', 'gate.test', true],
  ['*.test', 'gate.test', true],
  ['g?te.test', 'gate.test', true],
  ['[gate.test]:2222', '[gate.test]:2222', true],
  ['gate.test', '[gate.test]:2222', false],
  ['gate.test', 'gate-test', false],
  ['gate.test', 'gate.test.other', false],
  ['*.test,!gate.test', 'gate.test', false],
  ['#gate.test,*', 'gate.test', false],
  ['@cert-authority *', 'gate.test', false],
])('%s for %s: %s', (hosts, name, found) => {
  const entry = { type: 'ssh-ed25519', key: Buffer.from('key'), line: 2, revoked: false };
  expect(knownKeys(`\r\n${hosts} ssh-ed25519 a2V5\r\n`, name)).toEqual(found ? [entry] : []);
});
