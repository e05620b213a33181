import * as z from 'zod';
import { InputError } from '../../../errors.ts';
import { option } from '../../../options.ts';
import { readOptions } from '../../../table/read-options.ts';
import type { Table } from '../../../table/table.ts';
import { MISSING_UNLESS_TEXT } from '../../../table/values/missing.ts';
import { counted, listed } from '../../../words.ts';
import { defineAnalysis, type TableSpec } from '../../contract.ts';
import { checkFit, warnOfNonNumbers, warnOfOneSide, warnOfQuantities } from './check-fit.ts';
import { countRules } from './count-rules.ts';
import { storeFor } from './matcher.ts';
import { predict, predictionsSpec, predictionsTable } from './predict.ts';
import { readValues } from './read-values.ts';
import { readSavedRules, type SavedRules } from './saved-rules.ts';
import { savedTarget, subjectsOf } from './saved-target.ts';
import { confusionSpec, score, summarySpec } from './score.ts';
import { termItems, TermReader } from './terms.ts';

const group = 'Rules';

const applyOptions = z.strictObject({
  rules: option(z.string().min(1).optional(), {
    group,
    title: 'Rules file',
    description: 'The CSV or JSON that adit rules wrote, or any with the columns if and then. Required',
    placeholder: 'FILE',
    file: true,
  }),
  target: option(z.string().min(1).optional(), {
    group,
    title: 'Target',
    description: 'The column or item to predict. By default, the one that all the rules conclude',
    placeholder: 'COLUMN',
    choicesFrom: 'columns',
  }),
  nonzero: option(z.boolean().default(false), {
    group: 'Items',
    title: 'Non-zero is present',
    description: 'For rules mined with --nonzero: a=1 matches any number but 0',
  }),
  ...readOptions.shape,
});

const rulesSpec: TableSpec = {
  name: 'rules',
  title: 'Rules',
  description: 'Each saved rule on its own, in the order of the file, with its figures in these rows',
  columns: [
    { name: 'if', type: 'list', description: 'The conditions' },
    { name: 'then', type: 'text', description: 'The conclusion' },
    { name: 'count', type: 'integer', description: 'Rows that meet the conditions and the conclusion' },
    { name: 'covered', type: 'integer', description: 'Rows that meet the conditions' },
    { name: 'confidence', type: 'number', percent: true, description: 'count ÷ covered' },
    { name: 'saved_confidence', type: 'number', percent: true, description: 'The confidence in the file of rules' },
  ],
};

export const apply = defineAnalysis({
  name: 'apply',
  title: 'Apply rules',
  description: 'Run saved rules on new rows, and see how they hold',
  options: applyOptions,
  tables: [rulesSpec, summarySpec, confusionSpec, predictionsSpec],

  async run(inputs, options, context) {
    if (options.rules === undefined) {
      throw new InputError('Name the saved rules with --rules FILE. Save them with: adit rules DATA --out rules.csv');
    }
    const saved = readSavedRules(options.rules);
    const { name, data } = await readValues(
      inputs,
      { ...options, types: [...textColumns(saved), ...(options.types ?? [])] },
      context,
    );
    context.enter('compute');

    const reader = new TermReader(data, options);
    const terms = saved.labels.map((label, code) => ({ ...reader.read(label), code }));
    const termsIn = (codes: Int32Array): typeof terms => [...new Set(codes)].map((code) => terms[code]);
    const conclusions = termsIn(saved.conclusions);
    const target = savedTarget(data, conclusions, options.target);
    const lacksTarget = target?.column !== undefined && !data.columns.includes(target.column);
    const isUnlabelled = (code: number): boolean => lacksTarget && terms[code].column === target.column;
    checkFit(
      name,
      data,
      terms.filter(({ code }) => !isUnlabelled(code)),
      context,
    );
    warnOfNonNumbers(data, terms, context);
    if (!options.nonzero) warnOfQuantities(data, termsIn(saved.conditions.codes), context);

    const store = storeFor(termItems(data, terms), saved);
    const rules = appliedTable(saved, await countRules(store, saved, context), isUnlabelled);
    const tried = `${counted(rules.rowCount, 'rule')} on ${counted(data.rowCount, 'row')}`;
    if (!target) {
      const subjects = listed(subjectsOf(conclusions));
      if (subjects)
        context.note('info', `The rules conclude ${subjects}. Pick one with --target for predictions and accuracy.`);
      return { tables: { rules }, summary: `${tried}.` };
    }
    warnOfOneSide(conclusions, options.target, context);
    const predictions = await predict(store, saved, target, context);
    const { tables, gist } = score(predictions);
    return { tables: { rules, ...tables, predictions: predictionsTable(predictions) }, summary: `${tried}: ${gist}.` };
  },
});

/** Where a condition says `region=NA`, NA is a value, even if the new rows hold only numbers beside it. */
function textColumns({ labels, conditions }: SavedRules): string[] {
  const columns = [...new Set(conditions.codes)].flatMap((code) => {
    const [, column, value] = /^(.+)=([^=]+)$/.exec(labels[code]) ?? [];
    return MISSING_UNLESS_TEXT.includes(value) ? `${column}=text` : [];
  });
  return [...new Set(columns)];
}

function appliedTable(
  saved: SavedRules,
  { counts, covered, confidences }: Awaited<ReturnType<typeof countRules>>,
  isUnlabelled: (conclusion: number) => boolean,
): Table {
  const { labels: dictionary, conditions, conclusions } = saved;
  const whereKnown = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(values).map((value, rule) => (isUnlabelled(conclusions[rule]) ? NaN : value));
  return {
    rowCount: conclusions.length,
    columns: [
      { name: 'if', type: 'list', ...conditions, dictionary },
      { name: 'then', type: 'text', codes: conclusions, dictionary },
      { name: 'count', type: 'integer', values: whereKnown(counts) },
      { name: 'covered', type: 'integer', values: covered },
      { name: 'confidence', type: 'number', values: whereKnown(confidences) },
      { name: 'saved_confidence', type: 'number', values: saved.confidences },
    ],
  };
}
