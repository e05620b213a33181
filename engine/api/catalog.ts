import { analyses } from '../analyses/list.ts';
import { itemOptions } from '../analyses/rules/items/item-options.ts';
import { describeOptions } from '../options.ts';
import { compareOptions, compareTables } from '../pipeline/compare/schema.ts';
import { runnerOptions } from '../pipeline/run-analysis.ts';
import { sparkOptions } from '../run/spark/options.ts';
import { readOptions } from '../table/read-options.ts';
import type { Catalog } from './protocol.ts';

/** All that a page needs to offer the analyses, as plain data. */
export function catalog(): Catalog {
  return {
    analyses: analyses.map(({ name, title, description, options, tables, reads, presets = [], baseline, cluster }) => ({
      name,
      title,
      description,
      options: describeOptions(options),
      tables,
      reads,
      presets,
      baseline: baseline?.label,
      baselineLimits: baseline?.limits,
      onSpark: cluster !== undefined,
    })),
    readKeys: Object.keys(readOptions.shape),
    dataKeys: Object.keys(itemOptions.shape),
    settings: { run: describeOptions(runnerOptions), compare: describeOptions(compareOptions) },
    sparkSettings: describeOptions(sparkOptions),
    comparisonTables: compareTables,
  };
}
