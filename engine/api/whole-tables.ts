import { runOnJobThread } from '../pipeline/job-thread.ts';
import type { RunHooks } from '../run/context.ts';
import type { Dataset } from '../workspace/datasets.ts';
import { fingerprintInput } from '../workspace/inputs.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { TableInfo } from './protocol.ts';
import type { Tables } from './tables.ts';

interface Whole {
  /** All that the copy was made from. */
  key: string;
  info: Promise<TableInfo>;
  stop: AbortController;
}

/** Each data set's whole table: its Parquet copy, made on a thread of its own when it is first asked for. */
export class WholeTables {
  private readonly wholes = new Map<string, Whole>();

  constructor(
    private readonly workspace: Workspace,
    private readonly tables: Tables,
  ) {}

  get ids(): string[] {
    return [...this.wholes.keys()];
  }

  async of({ id, source, options }: Dataset, renew: boolean, secrets: RunHooks['secrets']): Promise<TableInfo> {
    const files = source.kind === 'paths' ? await Promise.all(source.paths.map(fingerprintInput)) : [];
    const key = JSON.stringify([source, options, files]);
    const known = this.wholes.get(id);
    if (known?.key === key && !renew) return known.info;

    const stop = new AbortController();
    const request = { folder: this.workspace.folder, id, renew };
    const info = this.drop(id)
      .then(() => runOnJobThread('table-copy', request, { signal: stop.signal, secrets }))
      .then((path) => this.tables.addParquet(path));
    this.wholes.set(id, { key, info, stop });
    info.catch(() => this.wholes.get(id)?.info === info && this.wholes.delete(id));
    return info;
  }

  /** Resolves once nothing more will be written for it. */
  async drop(id: string): Promise<void> {
    const whole = this.wholes.get(id);
    this.wholes.delete(id);
    whole?.stop.abort();
    const info = await whole?.info.catch(() => undefined);
    if (info) await this.tables.remove(info.id);
  }
}
