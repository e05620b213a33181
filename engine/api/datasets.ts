import { randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError, toErrorData, fromErrorData } from '../errors.ts';
import { parseOptions } from '../options.ts';
import { generateFile } from '../pipeline/generate.ts';
import type { Note } from '../run/context.ts';
import { fileError } from '../table/file-errors.ts';
import { previewFile } from '../table/preview.ts';
import { readOptions } from '../table/read-options.ts';
import { take } from '../table/take.ts';
import type { DatasetInfo, OptionValues, PreviewInfo } from './protocol.ts';
import { found } from './request.ts';
import type { Tables } from './tables.ts';

const PREVIEW_ROWS = 100;
const SAMPLE = { rows: 50_000, columns: 24, seed: 1, rules: 6 };
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

export interface Dataset {
  info: DatasetInfo;
  path: string;
  /** The file is Adit's own copy, in the temporary folder. */
  temporary: boolean;
  /** Uploaded files that options can name, such as saved rules: from the user's name to the temporary copy. */
  attached: Map<string, string>;
  previewId?: string;
}

/** The files that are open: in place, or as copies in a private temporary folder. */
export class Datasets {
  private readonly open = new Map<string, Dataset>();
  private folder: Promise<string> | undefined;

  constructor(private readonly tables: Tables) {}

  list(): DatasetInfo[] {
    return [...this.open.values()].map(({ info }) => info);
  }

  get(id: string): Dataset {
    return found(this.open.get(id), 'data set');
  }

  async openPath(path: string): Promise<DatasetInfo> {
    const file = await stat(path).catch((error: unknown) => Promise.reject(fileError(error, 'read', path)));
    // A pipe or a device could not be read again for each run, and might block the server.
    if (!file.isFile()) throw new InputError(`${path} is a folder or a device. Choose a file.`);
    return this.add(path, false, { name: basename(path), bytes: file.size, generated: false, notes: [] });
  }

  upload(name: string, chunks: AsyncIterable<Uint8Array>): Promise<DatasetInfo> {
    return this.addTemporary(name, false, (path) => writeFile(path, chunks).then(() => []));
  }

  async attach(id: string, name: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const { attached } = this.get(id);
    const { path } = await this.writeTemporary(name, (path) => writeFile(path, chunks));
    const earlier = attached.get(name);
    attached.set(name, path);
    if (earlier) await rm(dirname(earlier), REMOVAL);
  }

  sample(): Promise<DatasetInfo> {
    return this.addTemporary('generated-sample.csv', true, async (path) => {
      return (await generateFile('binary', SAMPLE, path)).notes;
    });
  }

  /** A data set has one preview at a time; this frees the one before. */
  async preview(id: string, options: OptionValues): Promise<PreviewInfo> {
    const { path } = this.get(id);
    const read = await previewFile(path, parseOptions(readOptions, options), PREVIEW_ROWS + 1).catch((error) => {
      const { kind, message } = toErrorData(error);
      throw fromErrorData({ kind, message: asUserKnowsIt(message, this.get(id)) });
    });
    const dataset = this.get(id);
    const whole = read.table.rowCount <= PREVIEW_ROWS;
    const table = this.tables.add(whole ? read.table : take(read.table, [...Array(PREVIEW_ROWS).keys()]));
    if (dataset.previewId) this.tables.remove(dataset.previewId);
    dataset.previewId = table.id;
    return { table, whole, guesses: read.guesses };
  }

  async remove(id: string): Promise<void> {
    const { path, temporary, attached, previewId } = this.get(id);
    this.open.delete(id);
    if (previewId) this.tables.remove(previewId);
    for (const copy of [...attached.values(), ...(temporary ? [path] : [])]) await rm(dirname(copy), REMOVAL);
  }

  async close(): Promise<void> {
    if (this.folder) await rm(await this.folder, REMOVAL);
  }

  private async addTemporary(name: string, generated: boolean, write: (path: string) => Promise<Note[]>) {
    const { path, written: notes } = await this.writeTemporary(name, write);
    return this.add(path, true, { name, bytes: (await stat(path)).size, generated, notes });
  }

  private async writeTemporary<Written>(name: string, write: (path: string) => Promise<Written>) {
    const folder = join(await (this.folder ??= mkdtemp(join(tmpdir(), 'adit-'))), randomUUID());
    // Of the user's name only a plain extension, such as .csv.gz, reaches the disk.
    const path = join(folder, `data${/(\.\w{1,10}){1,2}$/.exec(name)?.[0] ?? ''}`);
    await mkdir(folder);
    try {
      return { path, written: await write(path) };
    } catch (error) {
      await rm(folder, REMOVAL);
      throw error;
    }
  }

  private add(path: string, temporary: boolean, facts: Omit<DatasetInfo, 'id'>): DatasetInfo {
    const info = { id: randomUUID(), ...facts };
    this.open.set(info.id, { info, path, temporary, attached: new Map() });
    return info;
  }
}

/** The message with the user's names for files, in place of the paths of their temporary copies. */
export function asUserKnowsIt(message: string, { info, path, temporary, attached }: Dataset): string {
  const copies = temporary ? [...attached, [info.name, path]] : [...attached];
  return copies.reduce((text, [name, copy]) => text.replaceAll(copy, () => name), message);
}
