import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * Relays to a port on loopback until the test ends. The first connection to pass `down` bytes from the server, or `up`
 * bytes to it, is closed politely, reset, or left open and silent.
 */
export async function proxy(target, { down = Infinity, up = Infinity, how = 'close' } = {}) {
  const state = { port: 0, connections: 0, down: 0, up: 0, cut: false };
  const sockets = [];
  const server = createServer((near) => {
    const far = connect(target, '127.0.0.1');
    state.connections++;
    const relay = (from, to, way, left) => {
      sockets.push(from.setNoDelay());
      from.on('error', () => to.destroy()).on('end', () => to.end());
      to.on('drain', () => from.resume());
      from.on('data', (bytes) => {
        state[way] += bytes.length;
        if (state.cut || (left -= bytes.length) > 0) return void (to.write(bytes) || from.pause());
        state.cut = true;
        to.write(bytes.subarray(0, bytes.length + left));
        for (const socket of [near, far]) socket.removeAllListeners('data');
        if (how === 'stall') return;
        far.destroy();
        if (how === 'reset') near.resetAndDestroy();
        else near.end();
      });
    };
    relay(near, far, 'up', up);
    relay(far, near, 'down', down);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return Object.assign(state, { port: server.address().port });
}
