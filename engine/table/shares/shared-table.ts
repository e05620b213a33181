// A table whose rows come out again, beside what an analysis adds to each.
import { InputError } from '../../errors.ts';
import type { Cluster, ClusterFile, Shares } from '../../run/cluster.ts';
import { concatenation } from '../../run/concat.task.ts';
import type { RunContext } from '../../run/context.ts';
import { checkRowCount } from '../limits.ts';
import type { ReadOptions } from '../read-options.ts';
import { nameOfAll } from '../read/source.ts';
import { Visit } from '../read/visit.ts';
import { streamOf } from '../table-stream.ts';
import { fetchHead } from './head.ts';
import parquetShare from './parquet-share.task.ts';
import { readShares, type SharedInput } from './read-shares.ts';
import shape, { type Shape } from './shape.task.ts';
import type { TableForm, TableShare } from './table-share.ts';
import { typedTable, typeShares } from './typed-shares.ts';

export interface SharedTable extends Pick<SharedInput, 'name' | 'rowCount' | 'rowsBefore'> {
  form: TableForm;
  /** `tableOf` gives the rows of each. */
  shares: Shares<TableShare>;
}

/** As on one machine, Parquet keeps its own types, and those of text are judged from its cells. */
export async function readSharedTable(
  inputs: readonly string[],
  given: ReadOptions,
  cluster: Cluster,
  context: RunContext,
): Promise<SharedTable> {
  const options: ReadOptions = { ...given, as: 'table' };
  const visit = new Visit(options, context);
  const { files, head } = await visit.run(() => fetchHead(inputs, cluster, visit));
  if (head.format === 'parquet') {
    if (options.types === undefined && options.missing === undefined) return readDeclared(files, cluster);
    throw new InputError(
      `On Spark, ${head.name} is taken as it is written. Drop --types and --missing, or apply them with adit convert.`,
    );
  }
  const input = await readShares(inputs, options, cluster, context);
  const typing = await typeShares(input, cluster, context);
  return { ...input, form: { typing, columns: streamOf(typedTable({ blocks: [] }, typing)).columns } };
}

async function readDeclared(files: readonly ClusterFile[], cluster: Cluster): Promise<SharedTable> {
  const name = nameOfAll(files);
  const shares = await cluster.map(await cluster.read(files, 'parquet'), { task: parquetShare, shared: undefined });
  const merge = concatenation<Shape>();
  const shapes = await cluster.aggregate(shares, { task: shape, merge, shared: undefined, label: 'Reading' });
  if (shapes.length === 0) throw new InputError(`${name} has no rows. Name another input.`);
  let rowCount = 0;
  const rowsBefore = new Map(shapes.map((one) => [one.ordinal, (rowCount += one.rowCount) - one.rowCount]));
  checkRowCount(rowCount);
  // Shares differ only where one has a whole number beyond 2⁵³, which makes its column text.
  const columns = shapes[0].columns.map(
    (head, at) => shapes.find((one) => one.columns[at].type === 'text')?.columns[at] ?? head,
  );
  return { name, rowCount, rowsBefore, shares, form: { columns } };
}
