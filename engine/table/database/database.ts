// The way in to databases. The drivers load on first use.
import type { RunContext } from '../../run/context.ts';
import type { TableStream } from '../table-stream.ts';
import { parseAddress } from './address.ts';

export { describeAccess, secretsOf } from './access.ts';
export { isDatabaseUrl } from './url.ts';

export async function readDatabase(
  url: string,
  options: { query?: string },
  context: RunContext,
): Promise<TableStream> {
  const address = parseAddress(url);
  const { read } = await import('./read/read.ts');
  return read(address, options.query, context);
}

export async function writeDatabase(url: string, stream: TableStream, context: RunContext): Promise<void> {
  const address = parseAddress(url);
  const { write } = await import('./write/write.ts');
  return write(address, stream, context);
}
