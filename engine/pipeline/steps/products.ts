import type { Findings } from '../../analyses/contract.ts';
import { allTables } from '../../analyses/findings.ts';
import { InputError } from '../../errors.ts';
import { flagsAsKeys } from '../../options.ts';
import type { RunContext } from '../../run/context.ts';
import { readParquet, sqlToParquet, writeParquet } from '../../table/duck/duck.ts';
import { maskTable, type Masking } from '../../table/mask.ts';
import { pointAtParts, type ParquetTable } from '../../table/parquet-table.ts';
import { streamOf, type ColumnHead, type TableStream } from '../../table/table-stream.ts';
import type { Table } from '../../table/table.ts';
import { listed, quoted } from '../../words.ts';
import { labelOf, type Reference } from '../plan/references.ts';

/** What a step has made: one table in a file, an analysis's tables, or data that has not been read yet. */
export type Product =
  | { findings: Findings }
  | (({ parquet: string } | { source: Source }) & {
      /** Read options, for an analysis that takes the table. */
      options?: Record<string, unknown>;
    });

export interface Source {
  inputs: readonly string[];
  /** Steps take its table from one copy, so that all see the same rows of a database. */
  readOnce?: true;
  importTo(parquet: string): Promise<void>;
}

/** The tables of one run. Each becomes Parquet only if a step needs it so, and then only once. */
export class Products {
  private readonly made = new Map<string, Product>();
  private readonly files = new Map<string, string>();
  private readonly labels = new Map<string, string>();
  private readonly blamed = new WeakSet<object>();
  private notesSeen = 0;
  private current: string | undefined;

  /** `asked` is every table that a step or the caller will want; `optionKeys` are those that the steps take. */
  constructor(
    readonly context: RunContext,
    readonly asked: readonly Reference[],
    private readonly optionKeys: readonly string[],
  ) {}

  add(step: string, product: Product): void {
    this.made.set(step, product);
  }

  of({ step }: Reference): Product {
    const product = this.made.get(step);
    if (!product) throw new Error(`Step ${step} has not run.`);
    return product;
  }

  /** What the analyses so far mask. A later step's column of the same name is masked too. */
  get masking(): Masking | undefined {
    const all = [...this.made.values()].flatMap((product) => ('findings' in product && product.findings.masking) || []);
    return all[0] && { cards: all.flatMap(({ cards }) => cards), texts: all.flatMap(({ texts }) => texts) };
  }

  /** That of the first analysis to have failed. */
  get failure(): string | undefined {
    for (const [step, product] of this.made) {
      if ('findings' in product && product.findings.failure) return `Step ${step}: ${product.findings.failure}`;
    }
    return undefined;
  }

  forViewing(table: Table): Table {
    const { masking } = this;
    return masking ? maskTable(table, masking) : table;
  }

  /** The table, if it is one that its analysis left on disk. */
  large(reference: Reference): ParquetTable | undefined {
    const product = this.of(reference);
    return 'findings' in product ? product.findings.large?.[`${reference.table}`] : undefined;
  }

  async parquet(reference: Reference): Promise<string> {
    const [product, label] = [this.of(reference), labelOf(reference)];
    const known = 'parquet' in product ? product.parquet : this.files.get(label);
    const path = known ?? this.context.scratchFile('.parquet');
    this.labels.set(path, label);
    if (known) return known;
    const large = this.large(reference);
    if (large) await pointAtParts(large, path);
    else if ('source' in product) await this.within(reference.step, () => product.source.importTo(path));
    else await writeParquet(await this.stream(reference), path, this.context);
    this.files.set(label, path);
    return path;
  }

  async stream(reference: Reference): Promise<TableStream> {
    const product = this.of(reference);
    if ('findings' in product && !this.large(reference)) return streamOf(tableOf(product.findings, reference));
    return readParquet([await this.parquet(reference)], this.context);
  }

  async columns(reference: Reference): Promise<ColumnHead[]> {
    return (await this.stream(reference)).columns;
  }

  /** Makes sure that the table is there, and that nothing is left to go wrong in reading it. */
  async settle(reference: Reference): Promise<void> {
    const product = this.of(reference);
    if (!('findings' in product)) await this.parquet(reference);
    else if (!this.large(reference)) tableOf(product.findings, reference);
  }

  /** Runs SQL that can read the named tables, and nothing else. */
  async query(sql: string, inputs: Record<string, Reference>): Promise<Product> {
    const tables: Record<string, string> = {};
    for (const [name, reference] of Object.entries(inputs)) tables[name] = await this.parquet(reference);
    const parquet = this.context.scratchFile('.parquet');
    this.context.enter('compute');
    await sqlToParquet(sql, tables, parquet, this.context).catch((error: unknown) => {
      // The excerpt would be of SQL that the user did not write, or not in that form.
      if (error instanceof InputError)
        error.message = error.message.replace(/\s*\nLINE \d+: .*/s, '').replaceAll('\n', ' ');
      throw error;
    });
    return { parquet };
  }

  /** A temporary file, which messages call by `label`. */
  scratchFile(label: string, extension?: string): string {
    const path = this.context.scratchFile(extension);
    this.labels.set(path, label);
    return path;
  }

  /** Does some of a step's work, and puts the step's name on its notes and its error. */
  async within<Result>(step: string, work: () => Promise<Result>): Promise<Result> {
    const outer = this.enter(step);
    try {
      await this.context.progress(`Step ${step}`, 0);
      return await work();
    } catch (error) {
      if (error instanceof Error && !this.blamed.has(error)) {
        error.message = this.worded(error.message);
        this.blamed.add(error);
      }
      throw error;
    } finally {
      this.enter(outer);
    }
  }

  private enter(step: string | undefined): string | undefined {
    const { notes } = this.context;
    for (const note of notes.slice(this.notesSeen)) note.message = this.worded(note.message);
    this.notesSeen = notes.length;
    const outer = this.current;
    this.current = step;
    return outer;
  }

  private worded(message: string): string {
    // The longest first, since one path may begin with another.
    const labels = [...this.labels].sort(([a], [b]) => b.length - a.length);
    const keyed = flagsAsKeys(message, this.optionKeys);
    const named = labels.reduce((text, [path, label]) => text.replaceAll(path, () => label), keyed);
    return this.current === undefined ? named : `Step ${this.current}: ${named}`;
  }
}

export function tableOf(findings: Findings, { step, table = '' }: Reference): Table {
  if (table in findings.tables) return findings.tables[table];
  const made = listed(Object.keys(allTables(findings))) || 'none';
  throw new InputError(`The options of step ${step} do not make the table ${quoted(table)}. They make: ${made}.`);
}
