import type { FormEvent, ReactNode } from 'react';
import type { OptionSpec } from '../../engine/options.ts';
import { currentAnalysis, formOf } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import type { Form } from '../state/workbench.ts';
import { OptionSections } from '../widgets/form/option-sections.tsx';
import { Icon } from '../widgets/icon.tsx';

export function OptionsPanel({ dataset }: { dataset: string }): ReactNode {
  const { catalog, previews, edit, resetForm, start } = useWorkbench((state) => state);
  const analysis = useWorkbench(currentAnalysis);
  const form = useWorkbench((state) => formOf(state, dataset));
  const preview = previews[dataset];
  const columns = preview?.state === 'ready' ? preview.table.columns.map(({ name }) => name) : [];

  const sections = (part: keyof Form, specs: OptionSpec[], openAtFirst: number): ReactNode => (
    <OptionSections
      specs={specs}
      draft={form[part]}
      columns={columns}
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
        <h2>Options</h2>
        <button type="button" className="text-button" onClick={() => resetForm(dataset)}>
          Reset
        </button>
      </div>
      <div className="sections">
        {sections('run', [...analysis.options, ...catalog.settings.run], 2)}
        {sections('compare', comparing, 0)}
      </div>
      <div className="actions">
        <button className="button primary">
          <Icon name="play" />
          Run
        </button>
        <button
          type="button"
          className="button"
          title="Time this run on one thread and on more"
          onClick={() => start('compare')}
        >
          <Icon name="chart" />
          Compare
        </button>
      </div>
    </form>
  );
}
