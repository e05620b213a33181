import type { OptionValues } from '../../../engine/api/protocol.ts';
import type { OptionSpec } from '../../../engine/options.ts';

/** A field as the user left it: its text, or its tick. For a list, `false` is "none". */
export type DraftValue = string | boolean;
export type Draft = Record<string, DraftValue | undefined>;

/** The options to send. An empty field is left out, so the engine applies its default or detects the value. */
export function valuesOf(specs: readonly OptionSpec[], draft: Draft): OptionValues {
  const given = specs.filter(({ key }) => draft[key] !== undefined && draft[key] !== '');
  return Object.fromEntries(given.map((spec) => [spec.key, valueOf(spec, draft[spec.key] as DraftValue)]));
}

function valueOf({ type }: OptionSpec, value: DraftValue): unknown {
  if (type === 'list') return typeof value === 'string' ? value.split(',').map((item) => item.trim()) : [];
  if (typeof value === 'boolean' || (type !== 'integer' && type !== 'number')) return value;
  // Text that is no number goes as it is, for the engine to refuse by name.
  return value.trim() !== '' && Number.isFinite(Number(value)) ? Number(value) : value;
}
