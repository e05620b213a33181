import { threadId } from 'node:worker_threads';
import { InputError } from '../../../engine/errors.ts';
import { defineTask } from '../../../engine/run/task.ts';

const spin = (ms) => {
  for (const end = Date.now() + ms; Date.now() < end;);
};

export const tasks = {
  square: defineTask('square', () => (value) => ({ square: value * value, threadId })),
  slow: defineTask('slow', (ms) => () => (spin(ms), threadId)),
  markShared: defineTask('markShared', (cells) => (at) => void Atomics.store(cells, at, at + 1)),
  /** Each of these misbehaves on a worker alone. */
  stuck: defineTask('stuck', (entered) => () => {
    if (threadId !== entered.leader) for (Atomics.store(entered.flag, 0, 1); ;);
  }),
  exits: defineTask('exits', (leader) => () => threadId !== leader && process.exit(7)),
  throwsLater: defineTask('throwsLater', (leader) => async () => {
    if (threadId === leader) return;
    setTimeout(() => {
      throw new Error('out of the blue');
    });
    await new Promise(() => {});
  }),
  refuses: defineTask('refuses', (leader) => () => {
    if (threadId !== leader) throw new InputError('line 3 is wrong');
  }),
};
