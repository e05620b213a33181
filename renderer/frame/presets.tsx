import type { ReactNode } from 'react';
import type { OptionSpec } from '../../engine/options.ts';
import { currentAnalysis, formOf } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import { draftOf } from '../widgets/form/draft.ts';

interface Props {
  dataset: string;
  /** An option that the chosen preset still needs. */
  asked?: OptionSpec;
}

/** A preset shows as chosen for as long as the form holds its options, and none that only the others set. */
export function Presets({ dataset, asked }: Props): ReactNode {
  const { presets } = useWorkbench(currentAnalysis);
  const { run } = useWorkbench((state) => formOf(state, dataset));
  const applyPreset = useWorkbench((state) => state.applyPreset);
  if (presets.length === 0) return null;
  const keys = presets.flatMap(({ options }) => Object.keys(options));
  return (
    <div className="presets" role="group" aria-label="Presets">
      {presets.map((preset) => {
        const own = draftOf(preset.options);
        const chosen = keys.every((key) => String(run[key] ?? '') === String(own[key] ?? ''));
        return (
          <button key={preset.title} type="button" aria-pressed={chosen} onClick={() => applyPreset(dataset, preset)}>
            <b>{preset.title}</b>
            <span>{chosen && asked ? `Now choose “${asked.title}” below, then Run` : preset.description}</span>
          </button>
        );
      })}
    </div>
  );
}
