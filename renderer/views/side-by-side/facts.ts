import type { Difference, SideBySide } from '../../../engine/report/side-by-side.ts';
import type { OptionSpec } from '../../../engine/options.ts';
import { formatBytes, formatCount, formatDuration, formatInteger } from '../../widgets/format.ts';

type Run = SideBySide['runs'][number];
type Facts = Record<string, string | undefined>;

interface FactGroup {
  title: string;
  rows: { label: string; values: string[]; differs: boolean }[];
}

const textOf = (value: unknown): string => {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return (typeof value === 'object' ? JSON.stringify(value) : String(value)) || 'none';
};

/** `specsOf` gives the options that a run could have, so that one left at its default shows that value. */
export function factGroups(runs: Run[], specsOf: (run: Run) => OptionSpec[]): FactGroup[] {
  const given = (run: Run): Record<string, unknown> => ({ ...run.options, ...run.settings });
  const keys = [...new Set(runs.flatMap((run) => Object.keys(given(run))))];
  const groups: Record<string, (run: Run) => Facts> = {
    Result: ({ analysis, pipeline, kind, summary, tables }) => ({
      [kind === 'compare' ? 'Comparison of' : 'Run of']: analysis ?? pipeline,
      Summary: summary,
      ...Object.fromEntries(tables.map(({ name, rowCount }) => [`Table “${name}”`, formatCount(rowCount, 'row')])),
    }),
    Options: (run) =>
      Object.fromEntries(
        keys.map((key) => {
          const specIn = (run: Run): OptionSpec | undefined => specsOf(run).find((spec) => spec.key === key);
          const value = given(run)[key] ?? specIn(run)?.default;
          return [runs.map(specIn).find(Boolean)?.title ?? key, value === undefined ? undefined : textOf(value)];
        }),
      ),
    Input: ({ inputs }) => ({
      Source: inputs.map(({ source }) => source).join(', '),
      Size: inputs.map(({ fingerprint }) => (fingerprint ? formatBytes(fingerprint.bytes) : 'unknown')).join(', '),
      Fingerprint: inputs.map(({ fingerprint }) => fingerprint?.sha256.slice(0, 16) ?? 'none').join(', '),
    }),
    Time: ({ timings }) =>
      timings
        ? {
            Total: formatDuration(timings.startupMs + timings.loadMs + timings.computeMs),
            'Threads used': String(timings.threadsUsed),
          }
        : {},
    Machine: ({ machine: { system, cpu, cores, memoryBytes, node }, adit }) => ({
      Processor: `${cpu}, ${formatCount(cores, 'core')}`,
      Memory: formatBytes(memoryBytes),
      System: system,
      Versions: `Adit ${adit}, Node ${node}`,
    }),
  };
  const all = Object.entries(groups).map(([title, factsOf]) => {
    const facts = runs.map(factsOf);
    const rows = [...new Set(facts.flatMap(Object.keys))].map((label) => {
      const values = facts.map((own) => own[label] ?? '—');
      return { label, values, differs: values[0] !== values[1] };
    });
    return { title, rows };
  });
  // Most options are alike, and would push what differs out of sight.
  const options = all.filter(({ title }) => title === 'Options').flatMap(({ rows }) => rows);
  const alike = options.filter(({ differs }) => !differs);
  return [
    ...all.map(({ title, rows }) => ({ title, rows: rows.filter((row) => !alike.includes(row)) })),
    { title: 'Options that are alike', rows: alike },
  ].filter(({ rows }) => rows.length > 0);
}

export function inputVerdict(runs: Run[]): string {
  const prints = runs.map(({ inputs }) => inputs.map(({ fingerprint }) => fingerprint));
  if (prints.some((own) => own.length === 0 || own.includes(undefined))) {
    return 'Whether the input is the same is not known, since a database or a pipe leaves no fingerprint.';
  }
  const [a, b] = prints.map((own) => own.map((print) => `${print?.bytes} ${print?.sha256}`).join());
  if (a !== b) return 'The inputs differ.';
  const sampled = prints[0].some((print) => print && print.hashedBytes < print.bytes);
  return sampled ? 'The input is the same in size and in the parts that were sampled.' : 'The input is the same.';
}

export function tableVerdict({ table, columns, sameColumns, only, byName }: Difference): string {
  const where = sameColumns ? '' : ` in the ${formatCount(columns.length, 'column')} that both have`;
  if (!only.some(Boolean)) return `The ${table} tables have the same rows${where}.`;
  const counts = ([a, b]: number[]): string => `${formatCount(a, 'row')} only in A, ${formatInteger(b)} only in B`;
  const named =
    byName && String(byName.only) !== String(only)
      ? ` By ${byName.columns.join(' and ')} alone: ${counts(byName.only)}.`
      : '';
  return `The ${table} tables differ${where}: ${counts(only)}.${named}`;
}
