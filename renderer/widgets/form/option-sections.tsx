import type { ReactNode } from 'react';
import { Collapsible } from 'radix-ui';
import type { OptionSpec } from '../../../engine/options.ts';
import { Icon } from '../icon.tsx';
import { valuesOf, type Draft, type DraftValue } from './draft.ts';
import { OptionField } from './option-field.tsx';
import { describeChanges, withLabels } from './option-words.ts';

interface Props {
  specs: readonly OptionSpec[];
  draft: Draft;
  columns: readonly string[];
  /** How many of the sections start unfolded. */
  openAtFirst: number;
  onChange(key: string, value: DraftValue): void;
}

/** A form made from a list of options, with a folding section for each of their groups. */
export function OptionSections({ specs, draft, columns, openAtFirst, onChange }: Props): ReactNode {
  const groupOf = ({ group = 'Options' }: OptionSpec): string => group;
  return [...new Set(specs.map(groupOf))].map((title, at) => {
    const group = specs.filter((spec) => groupOf(spec) === title);
    const changes = describeChanges(group, valuesOf(group, draft)).length;
    return (
      <Collapsible.Root key={title} className="section" defaultOpen={at < openAtFirst}>
        <Collapsible.Trigger className="section-title">
          <Icon name="right" />
          {title}
          {changes > 0 && <span className="badge">{changes} set</span>}
        </Collapsible.Trigger>
        <Collapsible.Content className="fields">
          {group.map((spec) => (
            <OptionField
              key={spec.key}
              spec={spec}
              help={withLabels(spec.description, specs)}
              value={draft[spec.key]}
              columns={columns}
              onChange={(value) => onChange(spec.key, value)}
            />
          ))}
        </Collapsible.Content>
      </Collapsible.Root>
    );
  });
}
