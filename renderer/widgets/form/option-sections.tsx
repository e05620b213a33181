import type { ReactNode } from 'react';
import type { OptionSpec } from '../../../engine/options.ts';
import { valuesOf, type Draft, type DraftValue } from './draft.ts';
import { OptionField, type Sources } from './option-field.tsx';
import { describeChanges, withLabels } from './option-words.ts';
import { Section } from './section.tsx';

interface Props {
  specs: readonly OptionSpec[];
  draft: Draft;
  sources: Sources;
  /** How many of the sections start unfolded. */
  openAtFirst: number;
  /** The keys of options that need the user's attention. */
  needed: readonly string[];
  /** The key of an option to fill in next. */
  asked?: string;
  /** By key: why an option cannot be ticked at present. */
  obstacles?: Record<string, string | undefined>;
  onChange(key: string, value: DraftValue): void;
}

/** A form made from a list of options, with a folding section for each of their groups. */
export function OptionSections(props: Props): ReactNode {
  const { specs, draft, sources, openAtFirst, needed, asked, obstacles, onChange } = props;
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
        needed={group.some(({ key }) => key === asked || needed.includes(key))}
      >
        {group.map((spec) => (
          <OptionField
            key={spec.key}
            spec={spec}
            help={obstacles?.[spec.key] ?? withLabels(spec.description, specs)}
            barred={obstacles?.[spec.key] !== undefined}
            value={draft[spec.key]}
            sources={sources}
            asked={spec.key === asked}
            onChange={(value) => onChange(spec.key, value)}
          />
        ))}
      </Section>
    );
  });
}
