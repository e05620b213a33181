import type { Command } from 'commander';
import * as z from 'zod';
import { parseOptions } from '../options.ts';

const serveOptions = z.strictObject({ port: z.int().min(0).max(65_535) });
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('Serve the workbench to a browser on this computer')
    .option('--port <N>', 'Listen on this port. By default, any free one')
    .action(({ port = '0' }: { port?: string }) => serve(/^\d+$/.test(port) ? Number(port) : port));
}

async function serve(port: number | string): Promise<void> {
  const { startServer } = await import('../api/server.ts');
  const server = await startServer(parseOptions(serveOptions, { port }));
  // The listeners stay, since Ctrl+C under npm arrives twice and the second must not cut the clean-up short.
  const stopped = new Promise((resolve) => STOP_SIGNALS.forEach((signal) => process.on(signal, resolve)));
  console.log(server.url);
  console.error('Open that address in a browser, and keep it to yourself: it holds the token. Ctrl+C stops Adit.');
  await stopped;
  await server.close();
}
