import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Membership } from '../../engine/stream/kafka/group/membership.ts';
import { scratchFolder } from '../support/files.ts';
import { fixture } from './study.ts';

const { folder, path } = scratchFolder();

/** Joins as far as the coordinator, which test/services has for real. Gives the requests to leave that it saw. */
async function dismissedAtJoin() {
  const broker = { leaveGroup: vi.fn(async () => ({})), joinGroup: () => Promise.reject(new Error('Far enough.')) };
  const client = { leaders: async () => new Map(), coordinator: async () => 1, ask: (_, request) => request(broker) };
  const error = await new Membership('payments', 'events', 10_000, folder).join(client).catch((error) => error);
  return { said: error.message, dismissed: broker.leaveGroup.mock.calls.flat() };
}

test('a restart dismisses the member that last had the folder', async () => {
  copyFileSync(fixture('group.checkpoint', 'member.json'), path('member.json'));
  expect(await dismissedAtJoin()).toEqual({
    said: 'Far enough.',
    dismissed: [{ groupId: 'payments', memberId: 'adit-6b1f0c52-3d7e-4a98-b2c4-59e8f1a07d36' }],
  });
});

test('a newer member.json stops the stream, and stays', async () => {
  const newer = '{"version": 2, "memberId": "later"}';
  writeFileSync(path('member.json'), newer);
  expect(await dismissedAtJoin()).toEqual({ said: expect.stringContaining('Update Adit'), dismissed: [] });
  expect(readFileSync(path('member.json'), 'utf8')).toBe(newer);
});
