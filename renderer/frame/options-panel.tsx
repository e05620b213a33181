import { type FormEvent, type ReactNode } from 'react';
import type { JobKind } from '../../engine/api/protocol.ts';
import type { OptionSpec } from '../../engine/options.ts';
import { analysesFor, baselineObstacle, currentAnalysis, formOf, missingOption } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import { RunOn } from '../views/cluster/run-on.tsx';
import { views } from '../views/list.ts';
import { OptionSections } from '../widgets/form/option-sections.tsx';
import { Icon } from '../widgets/icon.tsx';
import { Presets } from './presets.tsx';
import { useSources } from './use-sources.ts';

export function OptionsPanel({ dataset }: { dataset: string }): ReactNode {
  const { catalog, datasets, previews, edit, chooseAnalysis, resetForm, start } = useWorkbench((state) => state);
  const analysis = useWorkbench(currentAnalysis);
  const form = useWorkbench((state) => formOf(state, dataset));
  const preview = previews[dataset];
  const sources = useSources(dataset);
  const asked = useWorkbench((state) => missingOption(state, dataset));
  const baseline = useWorkbench((state) => baselineObstacle(state, dataset));
  const Options = views[analysis.name]?.Options;

  const sections = (part: JobKind, specs: OptionSpec[], openAtFirst: number): ReactNode => (
    <OptionSections
      specs={specs}
      draft={form[part]}
      sources={sources}
      asked={asked?.key}
      obstacles={{ baseline }}
      openAtFirst={openAtFirst}
      needed={preview?.state === 'failed' ? catalog.readKeys : []}
      onChange={(key, value) => edit(dataset, part, key, value)}
    />
  );

  function submit(event: FormEvent): void {
    event.preventDefault();
    void start('run');
  }

  const comparing = catalog.settings.compare.filter(({ key }) => key !== 'baseline' || analysis.baseline);
  return (
    <form className="options" aria-label="Options" onSubmit={submit}>
      <div className="panel-title">
        <select
          aria-label="Analysis"
          value={analysis.name}
          onChange={({ target }) => chooseAnalysis(dataset, target.value)}
        >
          {analysesFor({ catalog, datasets }, dataset).map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
        <button type="button" className="text-button" onClick={() => resetForm(dataset)}>
          Reset
        </button>
      </div>
      <div key={analysis.name} className="sections">
        <p className="about">{analysis.description}.</p>
        <Presets dataset={dataset} asked={asked} />
        {Options && <Options dataset={dataset} />}
        {sections('run', [...analysis.options, ...catalog.settings.run], 2)}
        {sections('compare', comparing, 0)}
      </div>
      <div className="actions">
        {analysis.onSpark && <RunOn />}
        <button className="button primary">
          <Icon name="play" />
          Run
        </button>
        <button
          type="button"
          className="button"
          title="Time this run on one thread and on more, and on Spark if that is chosen"
          onClick={() => start('compare')}
        >
          <Icon name="timer" />
          Compare
        </button>
      </div>
    </form>
  );
}
