import type { RunContext } from '../../run/context.ts';
import { listed } from '../../words.ts';
import { defineAnalysis, type Findings } from '../contract.ts';
import { coverSpec } from './apply/cover-table.ts';
import { holdoutColumns } from './apply/holdout.ts';
import { mineAndTest, predictionOptions, type MiningOptions } from './apply/mine-and-test.ts';
import { confusionSpec, summarySpec } from './apply/score.ts';
import { checkRulesOnCluster } from './cluster/refusals.ts';
import { decisionTableExport } from './export/decision-table.ts';
import { pmmlExport } from './export/pmml.ts';
import { sqlExport } from './export/sql.ts';
import { itemTables, itemTableSpecs } from './item-tables.ts';
import type { ItemData } from './items/item-data.ts';
import { readItems } from './items/read-items.ts';
import { ruleOptions } from './rule-options.ts';
import { rulesSpec } from './rule-table.ts';

export const rules = defineAnalysis({
  name: 'rules',
  title: 'Rules',
  description: 'Find if-then rules in a table or in baskets',
  options: ruleOptions.extend(predictionOptions.shape),
  tables: [
    { ...rulesSpec, columns: [...rulesSpec.columns, ...holdoutColumns] },
    coverSpec,
    ...[summarySpec, confusionSpec].map((spec) => ({
      ...spec,
      description: `With --target and --holdout: ${spec.description.toLowerCase()}`,
    })),
    ...itemTableSpecs,
  ],
  exports: [sqlExport, pmmlExport, decisionTableExport],
  presets: [
    {
      title: 'Exact rules',
      description: 'Rules with no exception, by the monotone-system method',
      options: { maxConditions: 2, minSupport: 0.02 },
    },
    {
      title: 'Explain a column',
      description: 'What goes with each value of one column',
      options: { maxConditions: 3, minConfidence: 0.8, minSupport: 0.02 },
      needs: ['target'],
    },
    {
      title: 'Baskets',
      description: 'What is bought, or occurs, together',
      options: { maxConditions: 3, minConfidence: 0.3, minSupport: 0.005 },
    },
  ],
  baseline: { label: 'textbook', options: { method: 'textbook' }, limits: { maxConditions: 1 } },

  async run(inputs, options, context) {
    const data = await readItems(inputs, options, context, options.method === 'textbook' ? 'general' : 'tuned');
    return findingsIn(data, options, context);
  },

  cluster: {
    check: checkRulesOnCluster,
    async run(inputs, options, cluster, context) {
      const { clusterItems } = await import('./cluster/cluster-items.ts');
      return findingsIn(await clusterItems(inputs, options, cluster, context), options, context);
    },
  },
});

async function findingsIn(data: ItemData, options: MiningOptions, context: RunContext): Promise<Findings> {
  const { tables, summary } = await mineAndTest(data, options, context);
  if (data.constants.length > 0) {
    context.note('info', `Constant in every row: ${listed(data.constants.map(({ column }) => column))}.`);
  }
  return { tables: { ...tables, ...itemTables(data) }, summary };
}
