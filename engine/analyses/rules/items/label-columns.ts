import { asSpelledIn } from '../../../accents.ts';
import { InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import type { CodedColumn, CodedTable } from '../../../table/coded/coded-table.ts';
import { listed, quoted } from '../../../words.ts';
import { automaticBins, givenBins } from './bins.ts';
import { doubtAbout } from './column-doubts.ts';
import { parseCuts } from './given-cuts.ts';
import type { ItemOptions } from './item-options.ts';
import { presenceLabels } from './presence.ts';
import type { Labels } from './table-items.ts';

const MOST_DOUBTS = 5;

/** Decides what each column's values become, and reports it. A column that is left out gets no labels. */
export function labelColumns(
  path: string,
  table: CodedTable,
  options: ItemOptions & { target?: string },
  context: RunContext,
): (Labels | undefined)[] {
  const names = table.columns.map(({ name }) => name);
  const ignore = (options.ignore ?? []).map((name) => asSpelledIn(names, name));
  const target = options.target && asSpelledIn(names, options.target);
  const cutsOf = new Map([...parseCuts(options.cuts ?? [])].map(([name, cuts]) => [asSpelledIn(names, name), cuts]));
  checkNames('--cuts', [...cutsOf.keys()], names);
  checkNames('--ignore', ignore, names);
  if (target !== undefined && ignore.includes(target)) {
    throw new InputError(`${quoted(target)} is the --target, so --ignore cannot leave it out. Drop one of the two.`);
  }

  const binned: string[] = [];
  const empty: string[] = [];
  const doubts: string[] = [];
  const labelsOf = (column: CodedColumn): Labels => {
    const { name, type, values } = column;
    if (values.length === 0 && table.rowCount > 0) empty.push(name);
    const cuts = cutsOf.get(name);
    if (cuts) return givenBins(path, column, cuts);
    // A target that names classes keeps them all.
    const keepsValues = name === target && ['text', 'date', 'timestamp'].includes(type);
    if ((options.onesOnly || options.nonzero) && !keepsValues) return presenceLabels(path, column, options.nonzero);
    const bins = automaticBins(column, options.binning, options.bins);
    if (bins) binned.push(name);
    const doubt = bins ? undefined : doubtAbout(column);
    if (doubt) doubts.push(doubt);
    return bins ?? values;
  };
  const labels = table.columns.map((column) => (ignore.includes(column.name) ? undefined : labelsOf(column)));

  if (empty.length > 0) context.note('warning', `${path}: no values in ${listed(empty)}.`);
  for (const doubt of doubts.slice(0, MOST_DOUBTS)) context.note('warning', `${path}: ${doubt}`);
  if (binned.length > 0) {
    const how = `by equal ${options.binning}, into at most ${options.bins} bins`;
    context.note('info', `Binned ${how}: ${listed(binned, 30)}. To change that, see --bins, --binning and --cuts.`);
  }
  return labels;
}

function checkNames(flag: string, given: readonly string[], names: readonly string[]): void {
  const unknown = given.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new InputError(`${flag} names ${quoted(unknown)}, which is not a column. Choose from ${listed(names, 30)}.`);
}
