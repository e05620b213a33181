import { expect, onTestFinished, test, vi } from 'vitest';
import { Sockets } from '../../../../engine/stream/kafka/sockets.ts';

test("a broker's throttle time does not count towards the timeout, even of a request that waits already", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const sockets = new Sockets(undefined, 20, new AbortController().signal);
  const failed = vi.fn();
  sockets.wait(() => new Promise(() => {})).catch(failed);
  sockets.throttle(30_000);
  await vi.advanceTimersByTimeAsync(49_999);
  expect(failed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(failed).toHaveBeenCalledWith(expect.objectContaining({ message: 'no answer in 20 s' }));
});
