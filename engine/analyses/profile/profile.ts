import { asParquet } from '../../table/as-parquet.ts';
import { profileParquet } from '../../table/duck/duck.ts';
import { readOptions } from '../../table/read-options.ts';
import { counted } from '../../words.ts';
import { defineAnalysis } from '../contract.ts';
import { columnsSpec, histogramsSpec, profileTables } from './profile-tables.ts';

export const profile = defineAnalysis({
  name: 'profile',
  title: 'Profile',
  description: 'Describe each column: its type, missing and different values, range, mean and a small histogram',
  options: readOptions,
  tables: [columnsSpec, histogramsSpec],

  async run(inputs, options, context) {
    const path = await asParquet(inputs, options, context);
    context.enter('compute');
    const { rowCount, columns } = await profileParquet(path, context);
    const incomplete = columns.filter(({ missing }) => missing > 0).length;
    const gaps = incomplete > 0 ? `, ${incomplete} of them with missing values` : '';
    const summary = `${counted(rowCount, 'row')} and ${counted(columns.length, 'column')}${gaps}.`;
    return { tables: profileTables(columns), summary };
  },
});
