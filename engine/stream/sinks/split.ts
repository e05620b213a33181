import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { composed } from '../../accents.ts';
import { InputError, refuseNewer } from '../../errors.ts';
import { MOST_PARTS, nameOfPart, placeOfSplitColumn, valueOfPart } from '../../table/split.ts';
import { writeAtomically } from '../../table/write/atomic.ts';
import { syncFolder } from '../../table/write/disk.ts';
import { quoted } from '../../words.ts';
import { AFRESH } from '../commit/checkpoint.ts';
import type { Json, Rows, Sink, StreamContext } from '../contract.ts';

const VERSION = 1;
/** Takes the rows of the values past the limit. */
const OTHERS = '_others';

/** What each part's sink last returned, by the part's name. */
type Memos = Record<string, Json>;
type Part = { value: string; name: string; begun: Json };

/** The rows of each value of a column, in their order. */
export function rowsByValue(all: Rows, column: string, rename = (value: string) => value): Map<string, Rows> {
  const { columns, rows, json, optional } = all;
  // Copied records need not all have the field.
  const at = json
    ? columns.findIndex(({ name }) => composed(name) === composed(column))
    : placeOfSplitColumn(columns, column);
  const groups = new Map<string, Rows>();
  rows.forEach((row, place) => {
    const value = rename(valueOfPart(row[at]));
    let group = groups.get(value);
    if (!group) groups.set(value, (group = { columns, optional, rows: [], json: json && [] }));
    group.rows.push(row);
    if (json) group.json?.push(json[place]);
  });
  return groups;
}

/** The rows in which a column has one of these values, if there are any. */
export function rowsWith(rows: Rows, column: string, values: readonly string[]): Rows | undefined {
  return rowsByValue(rows, column, (value) => String(values.includes(value))).get('true');
}

export function onlySome(sink: Sink, column: string, values: readonly string[]): Sink {
  return {
    begin: sink.begin?.bind(sink),
    resume: sink.resume?.bind(sink),
    close: () => sink.close(),
    async deliver(commit, rows, before) {
      const kept = rowsWith(rows, column, values);
      return kept ? sink.deliver(commit, kept, before) : before;
    },
  };
}

/**
 * A sink for each value of a column, opened when the value first comes. That is after its commit was saved, so where
 * each part began is kept in a file of its own, written before the part gets a row. A restart finds it there.
 */
export class SplitSink implements Sink {
  private readonly sinks = new Map<string, Sink>();
  private readonly file: string;
  private parts: Part[] = [];

  constructor(
    private readonly address: string,
    private readonly column: string,
    private readonly openPart: (name: string) => Promise<Sink>,
    private readonly context: StreamContext,
  ) {
    this.file = join(context.folder, `parts-${createHash('sha256').update(address).digest('hex').slice(0, 16)}.json`);
  }

  async begin(discarded: Json): Promise<Json> {
    if (discarded !== null) await this.load();
    for (const part of this.parts) {
      part.begun = (await (await this.sinkOf(part.name)).begin?.(memoOf(part, discarded))) ?? null;
    }
    await this.save();
    return {};
  }

  async resume(before: Json): Promise<void> {
    await this.load();
    for (const part of this.parts) await (await this.sinkOf(part.name)).resume?.(memoOf(part, before));
  }

  async deliver(commit: number, rows: Rows, before: Json): Promise<Json> {
    const values = new Set(this.parts.map(({ value }) => value));
    const withinLimit = (value: string): string =>
      values.has(value) || (values.size < MOST_PARTS && values.add(value)) ? value : OTHERS;
    const groups: [Part, Rows][] = [];
    for (const [value, group] of rowsByValue(rows, this.column, withinLimit)) {
      groups.push([this.parts.find((part) => part.value === value) ?? (await this.add(value)), group]);
    }
    const memos = { ...(before as Memos) };
    const deliveries = groups.map(async ([part, group]) => {
      memos[part.name] = await (await this.sinkOf(part.name)).deliver(commit, group, memoOf(part, before));
    });
    for (const outcome of await Promise.allSettled(deliveries)) if (outcome.status === 'rejected') throw outcome.reason;
    return memos;
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.sinks.values()].map((sink) => sink.close()));
  }

  private async add(value: string): Promise<Part> {
    const taken = this.parts.map(({ name }) => name);
    const name = value === OTHERS ? OTHERS : nameOfPart(value, taken);
    if (name !== value || value === OTHERS) {
      const which = value === OTHERS ? `Values after the first ${MOST_PARTS} go` : `The value ${quoted(value)} goes`;
      this.context.note('warning', `${which} by the name ${name} in ${this.address}.`);
    }
    const part = { value, name, begun: (await (await this.sinkOf(name)).begin?.(null)) ?? null };
    this.parts.push(part);
    await this.save();
    return part;
  }

  private async sinkOf(name: string): Promise<Sink> {
    const sink = this.sinks.get(name) ?? (await this.openPart(name));
    this.sinks.set(name, sink);
    return sink;
  }

  private async load(): Promise<void> {
    const saved = await readFile(this.file, 'utf8')
      .then((text) => JSON.parse(text) as { version: number; parts: Part[] })
      .catch(() => undefined);
    refuseNewer(this.file, saved?.version, VERSION);
    // The names become paths, and the folder may be someone else's.
    const isSound = ({ name }: Part): boolean => /^\w[\w.-]*$/.test(name);
    if (!Array.isArray(saved?.parts) || !saved.parts.every(isSound)) {
      throw new InputError(`${this.file} is damaged or gone. Put it back, or remove the folder and ${AFRESH}.`);
    }
    this.parts = saved.parts;
  }

  private async save(): Promise<void> {
    await writeAtomically(this.file, [JSON.stringify({ version: VERSION, parts: this.parts })]);
    await syncFolder(this.context.folder);
  }
}

function memoOf({ name, begun }: Part, memos: Json): Json {
  return memos !== null && Object.hasOwn(memos as Memos, name) ? (memos as Memos)[name] : begun;
}
