import { fromRows } from '../../../table/from-rows.ts';
import type { Table } from '../../../table/table.ts';
import type { TableSpec } from '../../contract.ts';
import type { Predictions } from './predict.ts';

const percent = true;

export const summarySpec: TableSpec = {
  name: 'summary',
  title: 'Summary',
  description: 'Coverage and accuracy of the rules as a list, beside the baseline',
  columns: [
    { name: 'rows', type: 'integer', description: 'Rows tried' },
    { name: 'labelled', type: 'integer', description: 'Rows whose class is known; only they count towards accuracy' },
    { name: 'covered', type: 'integer', description: 'Rows that some rule fits' },
    { name: 'correct', type: 'integer', description: 'Rows predicted rightly' },
    { name: 'coverage', type: 'number', percent, description: 'covered ÷ rows' },
    { name: 'covered_accuracy', type: 'number', percent, description: 'The share right among the covered rows' },
    { name: 'accuracy', type: 'number', percent, description: 'correct ÷ labelled; no prediction counts as wrong' },
    { name: 'baseline', type: 'number', percent, description: 'The accuracy of always naming the majority class' },
    { name: 'majority', type: 'text', description: 'The commonest class in these rows' },
  ],
};

export const confusionSpec: TableSpec = {
  name: 'confusion',
  title: 'Confusion',
  description: 'Labelled rows by their actual and their predicted class',
  columns: [
    { name: 'actual', type: 'text', description: 'The class that they have' },
    { name: 'predicted', type: 'text', description: 'The class that the rules give them; empty for none' },
    { name: 'count', type: 'integer', description: 'Rows' },
    { name: 'share', type: 'number', percent, description: 'count ÷ rows of the actual class' },
  ],
};

/** The tables `summary` and `confusion`, and their gist as the end of a sentence. */
export function score({ classes, actual, predicted, deciders }: Predictions): {
  tables: Record<string, Table>;
  gist: string;
} {
  const rows = actual.length;
  const sizes = new Int32Array(classes.length);
  const cells = new Map<number, number>();
  const width = classes.length + 1;
  let [labelled, covered, correct, judged, coveredCorrect] = [0, 0, 0, 0, 0];
  for (let row = 0; row < rows; row++) {
    const isCovered = Number(deciders[row] >= 0);
    covered += isCovered;
    if (actual[row] < 0) continue;
    const isRight = Number(actual[row] === predicted[row]);
    labelled++;
    correct += isRight;
    judged += isCovered;
    coveredCorrect += isCovered & isRight;
    sizes[actual[row]]++;
    const cell = actual[row] * width + (predicted[row] < 0 ? classes.length : predicted[row]);
    cells.set(cell, (cells.get(cell) ?? 0) + 1);
  }

  const majority = sizes.reduce((best, size, at) => (size > sizes[best] ? at : best), 0);
  const summary = {
    rows,
    labelled,
    covered,
    correct,
    coverage: covered / rows,
    covered_accuracy: coveredCorrect / judged,
    accuracy: correct / labelled,
    baseline: sizes[majority] / labelled,
    majority: labelled > 0 ? classes[majority] : null,
  };
  const confusion = [...cells]
    .sort(([a], [b]) => a - b)
    .map(([cell, count]) => {
      const truth = Math.floor(cell / width);
      return { actual: classes[truth], predicted: classes[cell % width] ?? null, count, share: count / sizes[truth] };
    });

  const coverage = `coverage ${percentage(summary.coverage)}`;
  const onCovered = judged > 0 && judged < labelled ? ` (${percentage(summary.covered_accuracy)} on covered rows)` : '';
  const accuracy = `accuracy ${percentage(summary.accuracy)}${onCovered} against a baseline of ${percentage(summary.baseline)}`;
  return {
    tables: {
      summary: fromRows(summarySpec.columns, [summary]),
      confusion: fromRows(confusionSpec.columns, confusion),
    },
    gist: `${coverage}, ${labelled > 0 ? accuracy : 'and no labels to judge by'}`,
  };
}

/** Never rounds up to 100 %. */
function percentage(share: number): string {
  return `${share === 1 ? 100 : Math.min(99.9, 100 * (share || 0)).toFixed(1)} %`;
}
