// A report's spec, as docs/reports.md describes it. It imports nothing of Node, so the renderer may take it.
import * as z from 'zod';
import type { TableSpec } from '../analyses/contract.ts';
import { InputError, refuseNewer } from '../errors.ts';
import { wanted } from '../options.ts';
import { filter, sort } from '../table/schema.ts';
import { chartSpec } from './plot/schema.ts';

export { isNumeric } from '../table/write/aligned.ts';

export const REPORT_VERSION = 1;
export const DEFAULT_ROWS = 20;
export const MOST_ROWS = 10_000;
export const MOST_SECTIONS = 200;
export const LONGEST_TITLE = 300;
export const LONGEST_NOTE = 20_000;

export const REPORT_FORMATS = ['html', 'md', 'xlsx'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

const title = z.string().max(LONGEST_TITLE);
const run = z.string().min(1);

const section = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('note'), title: title.optional(), text: z.string().max(LONGEST_NOTE) }),
  z.strictObject({ kind: z.literal('summary'), title: title.optional(), run }),
  z.strictObject({
    kind: z.literal('table'),
    title: title.optional(),
    run,
    table: z.string(),
    columns: z.array(z.string()).min(1).optional(),
    sort,
    filter,
    rows: z.int().min(1).max(MOST_ROWS).optional(),
  }),
  z.strictObject({
    kind: z.literal('chart'),
    title: title.optional(),
    run,
    table: z.string(),
    chart: chartSpec,
    filter,
  }),
]);

export const reportSpec = z.strictObject({
  version: z.literal(REPORT_VERSION),
  title,
  sections: z.array(section).max(MOST_SECTIONS),
});

export type ReportSpec = z.output<typeof reportSpec>;
export type Section = z.output<typeof section>;
export type SectionOf<Kind extends Section['kind']> = Extract<Section, { kind: Kind }>;

/** `place` names the spec in a refusal. */
export function parseReport(value: unknown, place: string): ReportSpec {
  refuseNewer(place, (value as { version?: unknown } | null)?.version, REPORT_VERSION);
  const parsed = reportSpec.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const at = issue.path.length > 0 ? ` at ${z.core.toDotPath(issue.path)}` : '';
  throw new InputError(`${place} is wrong${at}: ${wanted(issue)}.`);
}

/** What a run gives with no choices made: its summary, and its tables worth reading, each after its charts. */
export function defaultSections(run: string, tables: readonly (TableSpec & { rowCount: number })[]): Section[] {
  const sectionsOf = ({ name: table, charts = [], onRequest }: TableSpec): Section[] => [
    ...charts.map((chart) => ({ kind: 'chart' as const, run, table, chart })),
    ...(onRequest ? [] : [{ kind: 'table' as const, run, table }]),
  ];
  return [{ kind: 'summary', run }, ...tables.filter(({ rowCount }) => rowCount > 0).flatMap(sectionsOf)];
}

export const P_VALUES = ['p', 'p_holm', 'p_bh'];

export const isRuleTable = (names: readonly string[]): boolean => names.includes('if') && names.includes('then');

interface Shape {
  name: string;
  columns: readonly { name: string; type: string }[];
}

interface Origin {
  analysis: string;
  table: TableSpec;
  /** It is that table as the analysis gave it. */
  isWhole: boolean;
}

type Declaring = readonly { name: string; tables: readonly TableSpec[] }[];

/**
 * A pipeline declares no tables. Those of its analyses are known by their names and columns, and so are rules that a
 * later step has worked on.
 */
export function originOf({ name, columns }: Shape, analyses: Declaring): Origin | undefined {
  const names = columns.map((column) => column.name);
  const known = analyses.flatMap(({ name, tables }) => tables.map((table) => ({ analysis: name, table })));
  const fits = ({ columns, openEnded, afterInput }: TableSpec): boolean =>
    openEnded || afterInput
      ? columns.every((column) => column.optional || names.includes(column.name))
      : names.every((each) => columns.some((column) => column.name === each));
  const own = known.find(({ table }) => name.endsWith(`.${table.name}`) && fits(table));
  if (own) return { ...own, isWhole: true };
  if (!isRuleTable(names) || columns[names.indexOf('if')].type !== 'list') return undefined;
  const ofRules = known.filter(({ table }) => isRuleTable(table.columns.map((column) => column.name)));
  return { ...(ofRules.find(({ table }) => fits(table)) ?? ofRules[0]), isWhole: false };
}

/** What can be told of a table that nothing declares. */
export function likelySpec(shape: Shape, analyses: Declaring): TableSpec {
  const origin = originOf(shape, analyses);
  const told = origin?.isWhole ? origin.table : { description: '', columns: origin?.table.columns ?? [] };
  return { ...told, name: shape.name, title: shape.name };
}

/** Measures of a rule that would crowd a page. */
const FINER_MEASURES = ['covered', 'leverage', 'conviction', 'odds_ratio', 'p', 'p_bh'];

/** The columns that a page shows of a table. */
export function shownColumns({ columns, sort }: SectionOf<'table'>, names: readonly string[]): string[] {
  const ofMinedRules = isRuleTable(names) && names.includes('lift');
  return columns ?? names.filter((name) => !ofMinedRules || name === sort?.column || !FINER_MEASURES.includes(name));
}
