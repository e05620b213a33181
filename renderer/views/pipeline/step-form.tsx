import type { ReactNode } from 'react';
import type { OptionSpec } from '../../../engine/options.ts';
import type { StepKindInfo } from '../../../engine/pipeline/steps/schema.ts';
import { withLabels } from '../../widgets/form/option-words.ts';
import { Section } from '../../widgets/form/section.tsx';
import { changeStep, fieldsIn, tablesOf, valueAt, withValue, type Fields } from './draft.ts';
import type { Editing } from './editing.ts';
import { OtherKeys, TextRow } from './rows.tsx';
import { SourcePicker } from './source-picker.tsx';
import { StepField, type Role } from './step-field.tsx';
import { useInputColumns } from './use-input-columns.ts';

interface Props {
  editing: Editing;
  at: number;
  kind: StepKindInfo;
  /** The keys that have a problem. */
  faulty: (string | undefined)[];
}

/** Made from the kind's description alone, so a new kind of step or analysis needs nothing here. */
export function StepForm({ editing, at, kind, faulty }: Props): ReactNode {
  const { draft, kinds, edit } = editing;
  const { id, fields } = draft.steps[at];
  const earlier = draft.steps.slice(0, at).flatMap((step) => tablesOf(step, kinds));
  const tables = useInputColumns(editing, at);
  const change = (how: (fields: Fields) => Fields, field?: string): void =>
    edit((now) => changeStep(now, id, how), field);
  const put = (path: string, value: unknown, typed = true): void =>
    change((now) => withValue(now, path, value), typed ? `${id} ${path}` : undefined);

  function roleOf(path: string, { file }: OptionSpec): Role {
    if (kind.references?.includes(path)) return 'table';
    if (kind.sql?.includes(path)) return 'sql';
    return file || kind.destinations?.includes(path) ? 'path' : 'plain';
  }
  const field = (spec: OptionSpec, path = spec.key): ReactNode => (
    <StepField
      key={path}
      spec={{ ...spec, description: withLabels(spec.description, kind.options) }}
      role={roleOf(path, spec)}
      value={valueAt(fields, path)}
      earlier={spec.file && path === spec.key ? [] : earlier}
      tables={tables}
      invalid={faulty.includes(path)}
      onChange={(value, typed) => put(path, value, typed)}
    />
  );

  const options = fieldsIn(fields.options);
  const groupOf = ({ group = 'Options' }: OptionSpec): string => group;
  const known = [
    'name',
    'kind',
    'description',
    ...kind.fields.map(({ key }) => key),
    ...(kind.options.length > 0 ? ['options'] : []),
  ];
  const others = [
    ...Object.keys(fields).filter((key) => !known.includes(key)),
    ...Object.keys(options).flatMap((key) => (kind.options.some((spec) => spec.key === key) ? [] : `options.${key}`)),
  ];
  return (
    <>
      {kind.kind === 'read' && <SourcePicker onPick={(picked) => change((now) => ({ ...now, ...picked }))} />}
      {kind.fields.map((spec) => field(spec))}
      {[...new Set(kind.options.map(groupOf))].map((title, position) => {
        const group = kind.options.filter((spec) => groupOf(spec) === title);
        return (
          <Section
            key={title}
            title={title}
            changes={group.filter(({ key }) => key in options).length}
            startsOpen={position === 0 && kind.tables !== undefined}
            needed={group.some(({ key }) => faulty.includes(`options.${key}`))}
          >
            {group.map((spec) => field(spec, `options.${spec.key}`))}
          </Section>
        );
      })}
      <TextRow
        label="Note"
        placeholder="What this step is for"
        value={String(fields.description ?? '')}
        onChange={(text) => put('description', text || undefined)}
      />
      <OtherKeys keys={others} remove={(path) => put(path, undefined, false)} />
    </>
  );
}
