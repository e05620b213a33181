// The way in to databases. The drivers load on first use.
import type { RunContext } from '../../run/context.ts';
import type { TableStream } from '../table-stream.ts';
import { parseAddress, placeOf } from './address.ts';

export { describeAccess, secretsOf } from './access.ts';
export { isDatabaseUrl } from './url.ts';

export async function readDatabase(url: string, _: { query?: string }, __: RunContext): Promise<TableStream> {
  throw new Error(`This build cannot read ${placeOf(parseAddress(url))}.`);
}

export async function writeDatabase(url: string, _: TableStream, __: RunContext): Promise<void> {
  throw new Error(`This build cannot write ${placeOf(parseAddress(url))}.`);
}
