import * as z from 'zod';
import { option } from '../../options.ts';
import { readOptions } from '../../table/read-options.ts';

const text = z.string().trim().min(1);

const common = z.strictObject({
  rules: option(text.optional(), {
    group: 'Deciding',
    title: 'Decision table',
    description: 'The rules, in the layout of Drools: an .xlsx, .xls or .csv file',
    placeholder: 'TABLE',
    file: true,
  }),
  lookup: option(z.array(text).max(32).optional(), {
    group: 'Deciding',
    title: 'Lookups',
    description:
      'Join each event to the last record with its key, from a file, a database URL or a Kafka topic. ' +
      'Write KEY=FIELD where the event, or another lookup, has another name for the key. Repeatable',
    placeholder: 'NAME=FILE:KEY',
    lookups: true,
  }),
  blacklist: option(text.optional(), {
    group: 'Deciding',
    title: 'Blacklist',
    description: 'An account and a flag on each line. A flagged account gives the route blocked, before any rule',
    placeholder: 'FILE',
    file: true,
    topic: true,
  }),
  account: option(z.array(text).min(1).max(32).optional(), {
    group: 'Deciding',
    title: 'Accounts',
    description: 'The columns to look for in the blacklist',
    placeholder: 'COLUMN,...',
    choicesFrom: 'columns',
  }),
  defaultRoute: option(text.max(200).default('accepted'), {
    group: 'Deciding',
    title: 'Default route',
    description: 'The route of an event to which no rule gives one',
    placeholder: 'NAME',
  }),
  card: option(z.array(text).max(100).optional(), {
    group: 'Deciding',
    title: 'Card numbers',
    description: 'Columns to mask in views, logs and reports, besides those with a usual name such as card_number',
    placeholder: 'COLUMN,...',
    choicesFrom: 'columns',
  }),
  score: option(text.max(8000).optional(), {
    group: 'Scoring',
    title: 'Scoring command',
    description: 'A program that gives each event its score, such as "python3 model.py". No shell is used',
    placeholder: 'COMMAND',
    commandIn: 'scoreFolder',
  }),
  scoreFolder: option(text.optional(), {
    group: 'Scoring',
    title: 'Its folder',
    description: "Where the command runs. By default the current folder, or the pipeline's",
    placeholder: 'DIR',
  }),
  scoreTimeout: option(z.number().min(0.01).max(3600).default(10), {
    group: 'Scoring',
    title: 'Its timeout',
    description: 'How many seconds the command has for a batch of events, its start included',
    placeholder: 'SECONDS',
  }),
  scoreExpression: option(text.optional(), {
    group: 'Scoring',
    title: 'Scoring expression',
    description: 'The score as a formula, in place of a command: 40 + client.age / 2 - amount / 100',
    placeholder: 'EXPRESSION',
  }),
});

export const batchOptions = z.strictObject({
  ...common.shape,
  columns: option(z.array(text).min(1).max(10_000).optional(), {
    group: 'Reading',
    title: 'Columns',
    description: 'The names of the columns, for an input without a header',
    placeholder: 'NAME,...',
  }),
  ...readOptions.omit({ as: true, basketColumn: true, itemColumn: true }).shape,
});

export const liveOptions = z.strictObject({
  ...common.shape,
  refresh: option(z.number().min(0.05).max(86_400).default(10), {
    group: 'Deciding',
    title: 'Refresh',
    description: 'The seconds between two readings of a lookup or a blacklist in a database',
    placeholder: 'SECONDS',
  }),
  decimal: option(z.enum(['.', ',', 'point', 'comma']).optional(), {
    group: 'Deciding',
    title: 'Decimal mark',
    description: 'The mark before a fraction. Without it, an event to be decided by 1,5 or 1,234.5 is a dead letter',
    placeholder: 'point|comma',
  }),
});

export type EventOptions = z.output<typeof common>;
export type BatchOptions = z.output<typeof batchOptions>;
export type LiveOptions = z.output<typeof liveOptions>;
