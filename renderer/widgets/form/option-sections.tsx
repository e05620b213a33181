import type { ReactNode } from 'react';
import type { OptionSpec } from '../../../engine/options.ts';
import { valuesOf, type Draft, type DraftValue } from './draft.ts';
import { OptionField } from './option-field.tsx';
import { describeChanges, withLabels } from './option-words.ts';
import { Section } from './section.tsx';

interface Props {
  specs: readonly OptionSpec[];
  draft: Draft;
  columns: readonly string[];
  /** How many of the sections start unfolded. */
  openAtFirst: number;
  /** The keys of options that need the user's attention. */
  needed: readonly string[];
  onChange(key: string, value: DraftValue): void;
}

/** A form made from a list of options, with a folding section for each of their groups. */
export function OptionSections({ specs, draft, columns, openAtFirst, needed, onChange }: Props): ReactNode {
  const groupOf = ({ group = 'Options' }: OptionSpec): string => group;
  return [...new Set(specs.map(groupOf))].map((title, at) => {
    const group = specs.filter((spec) => groupOf(spec) === title);
    const changes = describeChanges(group, valuesOf(group, draft)).length;
    return (
      <Section
        key={title}
        title={title}
        changes={changes}
        startsOpen={at < openAtFirst}
        needed={group.some(({ key }) => needed.includes(key))}
      >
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
      </Section>
    );
  });
}
