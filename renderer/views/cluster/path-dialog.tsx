import type { ReactNode } from 'react';
import { useWorkbench, useWorkbenchStore } from '../../state/store.ts';
import { valuesOf } from '../../widgets/form/draft.ts';
import type { Sources } from '../../widgets/form/option-field.tsx';
import { OptionSections } from '../../widgets/form/option-sections.tsx';
import { useAnswer } from '../../widgets/use-answer.ts';
import { Labelled } from '../data/password-field.tsx';
import { linesOf, SubmitDialog } from './submit-dialog.tsx';

/** Only Spark can look into the input, so names of columns and items are typed. */
const UNSEEN: Sources = { columns: [], namesItem: () => false, suggestItems: async () => [] };

export function PathDialog({ close }: { close(): void }): ReactNode {
  const store = useWorkbenchStore();
  const { catalog, cluster, clusterRun, loadCluster, sparkSettings, launch, openDialog } = useWorkbench((all) => all);
  useAnswer(loadCluster);
  const able = catalog.analyses.filter(({ onSpark }) => onSpark);
  const analysis = able.find(({ name }) => name === clusterRun.analysis) ?? able[0];
  const draft = clusterRun.drafts[analysis.name] ?? {};
  const change = (changes: Partial<typeof clusterRun>): void =>
    store.setState({ clusterRun: { ...clusterRun, ...changes } });

  async function run(): Promise<void> {
    const [inputs, options] = [linesOf(clusterRun.paths), valuesOf(analysis.options, draft)];
    await launch({ kind: 'run', analysis: analysis.name, inputs, options, settings: await sparkSettings() });
    close();
  }

  return (
    <SubmitDialog title="Run on a cluster path" action="Run" submit={run} close={close}>
      <div className="field-rows">
        <Labelled label="Input">
          {(id) => (
            <textarea
              id={id}
              data-autofocus
              required
              rows={2}
              spellCheck={false}
              placeholder="hdfs:///sales/2025/ or s3a://shop/baskets-*.csv.gz, one on each line"
              value={clusterRun.paths}
              onChange={({ target }) => change({ paths: target.value })}
            />
          )}
        </Labelled>
        <Labelled label="Analysis">
          {(id) => (
            <select id={id} value={analysis.name} onChange={({ target }) => change({ analysis: target.value })}>
              {able.map(({ name, title }) => (
                <option key={name} value={name}>
                  {title}
                </option>
              ))}
            </select>
          )}
        </Labelled>
        <span>Cluster</span>
        <button type="button" className="button" onClick={() => openDialog('cluster', { next: 'cluster-path' })}>
          <span className="name">{cluster?.spark ?? 'Set a cluster…'}</span>
        </button>
      </div>
      <div key={analysis.name}>
        <OptionSections
          specs={analysis.options.map((spec) => ({ ...spec, choicesFrom: undefined }))}
          draft={draft}
          sources={UNSEEN}
          openAtFirst={1}
          needed={[]}
          onChange={(key, value) =>
            change({ drafts: { ...clusterRun.drafts, [analysis.name]: { ...draft, [key]: value } } })
          }
        />
      </div>
    </SubmitDialog>
  );
}
