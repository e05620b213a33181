import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { fromErrorData, toErrorData } from '../errors.ts';
import { parseOptions } from '../options.ts';
import { generateFile } from '../pipeline/generate.ts';
import { previewFile } from '../table/preview.ts';
import { readOptions } from '../table/read-options.ts';
import { take } from '../table/take.ts';
import { addCopy, addInPlace, attachmentPath, inputsOf } from '../workspace/datasets.ts';
import type { Dataset, DatasetSettings } from '../workspace/datasets.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Contents } from './contents.ts';
import type { OptionValues, PreviewInfo } from './protocol.ts';
import { found } from './request.ts';
import type { Tables } from './tables.ts';

const PREVIEW_ROWS = 100;
const SAMPLE = { rows: 50_000, columns: 24, seed: 1, rules: 6 };

/** From the paths of the workspace's own copies to the user's names for those files. */
export type Aliases = Map<string, string>;

/** The workspace's data sets, with a preview of each. */
export class Datasets {
  private readonly workspace: Workspace;
  private readonly previews = new Map<string, string>();

  constructor(
    private readonly contents: Contents,
    private readonly tables: Tables,
  ) {
    this.workspace = contents.workspace;
    contents.onLook(() => {
      for (const id of this.previews.keys()) if (!this.find(id)) this.dropPreview(id);
    });
  }

  find(id?: string): Dataset | undefined {
    return this.contents.now.datasets.find((dataset) => dataset.id === id);
  }

  /** A command may have added it a moment ago. */
  async get(id: string): Promise<Dataset> {
    if (!this.find(id)) await this.contents.look();
    return found(this.find(id), 'data set');
  }

  /** What to give a reader, and how to speak of it. */
  inputs(dataset: Dataset): { inputs: string[]; aliases: Aliases } {
    const inputs = inputsOf(this.workspace, dataset);
    return { inputs, aliases: new Map(dataset.source.kind === 'copy' ? [[inputs[0], dataset.source.original]] : []) };
  }

  open(inputs: readonly string[], settings: DatasetSettings): Promise<Dataset> {
    return this.contents.after(addInPlace(this.workspace, inputs, settings));
  }

  upload(name: string, chunks: AsyncIterable<Uint8Array>): Promise<Dataset> {
    return this.contents.after(addCopy(this.workspace, name, (path) => writeFile(path, chunks)));
  }

  sample(): Promise<Dataset> {
    const write = async (path: string) => (await generateFile('binary', SAMPLE, path)).notes;
    return this.contents.after(addCopy(this.workspace, 'generated-sample.csv', write, { generated: true }));
  }

  async attach(id: string, name: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    await this.get(id);
    await this.workspace.drafts.placeFile(attachmentPath(this.workspace, id, name), (path) => writeFile(path, chunks));
  }

  attached(id: string, name: string): string | undefined {
    const path = attachmentPath(this.workspace, id, name);
    return existsSync(path) ? path : undefined;
  }

  async change(id: string, changes: Pick<DatasetSettings, 'name' | 'options'>): Promise<Dataset> {
    await this.get(id);
    parseOptions(readOptions, changes.options ?? {});
    await this.contents.after(this.workspace.entries.dataset.update(id, changes));
    return this.get(id);
  }

  /** A data set has one preview at a time; this frees the one before. */
  async preview(id: string, given: OptionValues): Promise<PreviewInfo> {
    const dataset = await this.get(id);
    const { inputs, aliases } = this.inputs(dataset);
    const options = parseOptions(readOptions, { ...dataset.options, ...given });
    const read = await previewFile(inputs[0], options, PREVIEW_ROWS + 1).catch((error) => {
      const { kind, message } = toErrorData(error);
      throw fromErrorData({ kind, message: asUserKnowsIt(message, aliases) });
    });
    const whole = read.table.rowCount <= PREVIEW_ROWS;
    const table = this.tables.add(whole ? read.table : take(read.table, [...Array(PREVIEW_ROWS).keys()]));
    this.dropPreview(id);
    this.previews.set(id, table.id);
    return { table, whole, guesses: read.guesses };
  }

  private dropPreview(id: string): void {
    this.tables.remove(this.previews.get(id) ?? '');
    this.previews.delete(id);
  }
}

export function asUserKnowsIt(message: string, aliases: Aliases = new Map()): string {
  return [...aliases].reduce((text, [copy, name]) => text.replaceAll(copy, () => name), message);
}
