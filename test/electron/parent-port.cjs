// Gives a forked Node process the face of a utility process: `process.parentPort`, no `process.send`, and no way to
// fork Node.
const childProcess = process.getBuiltinModule('node:child_process');

if (process.send) {
  const send = process.send.bind(process);
  const on = process.on.bind(process);
  process.parentPort = {
    on: (event, listener) => on(event, (data) => listener({ data, ports: [] })),
    postMessage: (message) => void send(message),
  };
  process.send = undefined;
  on('disconnect', () => process.exit());
}
childProcess.fork = () => {
  throw new Error('child_process.fork does not start Node inside Electron.');
};
