import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { breathe } from '../run/runner.ts';
import type { Chunks } from '../table/write/atomic.ts';
import { found } from './request.ts';

const TICKET_LIFE_MS = 30_000;
const CONTENT_TYPES: Record<string, string | undefined> = { csv: 'text/csv; charset=utf-8', json: 'application/json' };

interface Download {
  name: string;
  format: string;
  chunks: Chunks;
}

/**
 * A browser streams a download to disk only from a plain link, which cannot carry the token's header, and it keeps
 * the link in its list of downloads. So a link holds a ticket that works once.
 */
export class Downloads {
  private readonly offered = new Map<string, Download>();

  offer(download: Download): string {
    const ticket = randomUUID();
    this.offered.set(ticket, download);
    this.expire(ticket);
    return ticket;
  }

  redeem(ticket: string): Response {
    const { name, format, chunks } = found(this.offered.get(ticket), 'download');
    this.offered.delete(ticket);
    const encodedName = [...Buffer.from(name)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
    return new Response(Readable.toWeb(Readable.from(bytesOf(chunks))) as ReadableStream, {
      headers: {
        'content-type': CONTENT_TYPES[format] ?? 'application/octet-stream',
        'content-disposition': `attachment; filename*=UTF-8''${encodedName}`,
      },
    });
  }

  private expire(ticket: string): void {
    setTimeout(() => this.offered.delete(ticket), TICKET_LIFE_MS).unref();
  }
}

async function* bytesOf(chunks: Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    yield Buffer.from(chunk);
    await breathe();
  }
}
