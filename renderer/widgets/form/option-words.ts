import type { OptionValues } from '../../../engine/api/protocol.ts';
import type { OptionSpec } from '../../../engine/options.ts';

const QUOTED_OR_FLAG = /"(?:[^"\\]|\\.)*"|(?<![\w-])--[a-z][a-z-]*[a-z](=(?=\s))?/g;

/** An engine message with each flag turned into its option's label. Text in quotes is the user's, and stays. */
export function withLabels(message: string, specs: readonly OptionSpec[]): string {
  return message.replace(QUOTED_OR_FLAG, (word) => {
    const on = specs.find(({ flag }) => flag === word);
    if (on) return on.type === 'boolean' && on.default === undefined ? `“${on.title}: Yes”` : `“${on.title}”`;
    const emptied = specs.find(({ flag }) => `${flag}=` === word);
    if (emptied) return '“None”';
    const off = specs.find(({ flag }) => flag.replace('--', '--no-') === word);
    return off ? `“${off.title}: No”` : word;
  });
}

/** "Target: type", for each option that was given and is not at its default. */
export function describeChanges(specs: readonly OptionSpec[], values: OptionValues): string[] {
  const changed = specs.filter(
    (spec) => spec.key in values && JSON.stringify(values[spec.key]) !== JSON.stringify(spec.default),
  );
  return changed.map(({ key, title }) => {
    const value = values[key];
    return `${title}: ${typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value) || 'none'}`;
  });
}
