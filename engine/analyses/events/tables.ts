import type { ColumnSpec, TableSpec } from '../contract.ts';

const route: ColumnSpec = { name: 'route', type: 'text', description: 'Where the event goes' };
const count: ColumnSpec = { name: 'count', type: 'integer', description: 'Events' };
const share: ColumnSpec = { name: 'share', type: 'number', description: 'Of all events', percent: true };

export const decisionsSpec: TableSpec = {
  name: 'decisions',
  title: 'Decisions',
  description: 'Each event with its columns, then route, rule, message, table_version, score and what else rules set',
  columns: [],
  openEnded: true,
  onRequest: true,
};

export const routesSpec: TableSpec = {
  name: 'routes',
  title: 'Routes',
  description: 'How many events took each route',
  columns: [route, count, share],
  charts: [{ title: 'Events by route', mark: 'bar', x: 'route', y: 'count' }],
};

export const rulesSpec: TableSpec = {
  name: 'rules',
  title: 'Rules',
  description: 'How many events each rule sent to each route',
  columns: [
    { name: 'rule', type: 'text', description: 'Missing where no rule applied', blank: '(no rule)' },
    route,
    count,
    share,
  ],
  charts: [{ title: 'Events by rule', mark: 'bar', x: 'rule', y: 'count', color: 'route', aggregate: 'sum' }],
};

export const lookupsSpec: TableSpec = {
  name: 'lookups',
  title: 'Lookups',
  description: 'For each event, the record that each lookup gave it, as JSON with card numbers masked',
  columns: [],
  openEnded: true,
  onRequest: true,
};

export const setupSpec: TableSpec = {
  name: 'setup',
  title: 'Setup',
  description: 'The rules as they were read, from which a decision can be explained later',
  columns: [
    { name: 'table_version', type: 'text', description: 'The version of the decision table' },
    { name: 'setup', type: 'text', description: 'As JSON' },
  ],
  onRequest: true,
};
