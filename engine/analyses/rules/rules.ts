import { counted, listed } from '../../words.ts';
import { defineAnalysis } from '../contract.ts';
import { itemTables, itemTableSpecs } from './item-tables.ts';
import { readItems } from './items/read-items.ts';
import { mineRules } from './mine-rules.ts';
import { ruleOptions } from './rule-options.ts';
import { rulesSpec } from './rule-table.ts';

export const rules = defineAnalysis({
  name: 'rules',
  title: 'Rules',
  description: 'Find if-then rules in a 0/1 or categorical table',
  options: ruleOptions,
  tables: [rulesSpec, ...itemTableSpecs],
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
  baseline: { label: 'textbook', options: { method: 'textbook' } },

  async run(inputs, options, context) {
    const data = await readItems(inputs, options, context, options.method === 'textbook' ? 'general' : 'tuned');
    const table = await mineRules(data, options, context);
    if (data.constants.length > 0) {
      context.note('info', `Constant in every row: ${listed(data.constants.map(({ column }) => column))}.`);
    }
    return {
      tables: { rules: table, ...itemTables(data) },
      summary: `${counted(table.rowCount, 'rule')} in ${counted(data.rowCount, 'row')}.`,
    };
  },
});
