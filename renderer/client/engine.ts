import type * as api from '../../engine/api/protocol.ts';
import type { Cell } from '../../engine/table/table.ts';

export const ENGINE_GONE = 'The engine does not answer. If it was stopped, start Adit again.';

/** The engine's routes, as docs/api.md lists them. A refusal is thrown as an Error with the engine's message. */
export class Engine {
  constructor(private readonly token: string) {}

  catalog(): Promise<api.Catalog> {
    return this.json('GET', 'catalog');
  }

  datasets(): Promise<api.DatasetInfo[]> {
    return this.json('GET', 'datasets');
  }

  openPath(path: string): Promise<api.DatasetInfo> {
    return this.json('POST', 'datasets', { path });
  }

  async upload(file: File): Promise<api.DatasetInfo> {
    // A dropped folder arrives as a File, and sending one fails as if the engine were gone.
    await file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => Promise.reject(new Error(`${file.name} cannot be read. Choose a file, not a folder.`)));
    const route = `datasets/upload?${new URLSearchParams({ name: file.name })}`;
    return (await this.send(route, { method: 'POST', body: file })).json();
  }

  sample(): Promise<api.DatasetInfo> {
    return this.json('POST', 'datasets/sample');
  }

  preview(dataset: string, options: api.OptionValues): Promise<api.PreviewInfo> {
    return this.json('POST', `datasets/${dataset}/preview`, { options });
  }

  closeDataset(id: string): Promise<void> {
    return this.json('DELETE', `datasets/${id}`);
  }

  startJob(request: api.JobRequest): Promise<api.JobInfo> {
    return this.json('POST', 'jobs', request);
  }

  cancelJob(id: string): Promise<api.JobInfo> {
    return this.json('POST', `jobs/${id}/cancel`);
  }

  removeJob(id: string): Promise<void> {
    return this.json('DELETE', `jobs/${id}`);
  }

  async rows(table: string, offset: number, limit: number, sort?: api.Sort, signal?: AbortSignal): Promise<Cell[][]> {
    const order = sort && { sort: sort.column, descending: String(sort.descending) };
    const query = new URLSearchParams({ offset: String(offset), limit: String(limit), ...order });
    const [{ decodePage }, response] = await Promise.all([
      import('./decode-page.ts'),
      this.send(`tables/${table}/rows?${query}`, { signal }),
    ]);
    return decodePage(new Uint8Array(await response.arrayBuffer()));
  }

  exportTo(table: string, path: string, sort?: api.Sort): Promise<void> {
    return this.json('POST', `tables/${table}/export`, { path, sort });
  }

  download(table: string, name: string, format: api.ExportFormat, sort?: api.Sort): Promise<{ url: string }> {
    return this.json('POST', `tables/${table}/download`, { name, format, sort });
  }

  /** Ends when the connection does. It uses fetch, since an EventSource cannot send the token's header. */
  async *events(): AsyncGenerator<api.EngineEvent> {
    const { body } = await this.send('events', {});
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    for (;;) {
      const chunk = await reader?.read().catch(() => undefined);
      if (!chunk || chunk.done) return;
      const messages = (rest + chunk.value).split('\n\n');
      rest = messages.pop() ?? '';
      for (const message of messages) yield JSON.parse(message.slice('data: '.length));
    }
  }

  private async json<Answer>(method: string, route: string, body?: unknown): Promise<Answer> {
    const text = await (await this.send(route, { method, body: JSON.stringify(body) })).text();
    return text ? JSON.parse(text) : (undefined as Answer);
  }

  private async send(route: string, init: RequestInit): Promise<Response> {
    const headers = { authorization: `Bearer ${this.token}` };
    const response = await fetch(`/api/${route}`, { ...init, headers }).catch(() => undefined);
    if (!response) throw new Error(ENGINE_GONE);
    if (!response.ok) throw new Error((await response.json()).error.message);
    return response;
  }
}
