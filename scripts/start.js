// `npm start`: installs, builds and opens the workbench. Arguments other than --browser go to `adit serve`.
import { serveToBrowser } from './start/browser.js';
import { openDesktop } from './start/desktop.js';
import { getReady } from './start/get-ready.js';

const args = process.argv.slice(2);

getReady();
if (!args.includes('--browser')) {
  const obstacle = await openDesktop();
  if (!obstacle) process.exit();
  console.error(`The desktop window cannot open (${obstacle}), so Adit serves the same workbench to your browser.`);
}
const named = args.some((arg) => /^--workspace(=|$)/.test(arg));
process.exitCode = await serveToBrowser([
  ...args.filter((arg) => arg !== '--browser'),
  ...(named ? [] : ['--default-workspace']),
]);
