import { useCallback, useEffect, useEffectEvent, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TrialInfo } from '../../../engine/api/dataset-protocol.ts';
import { currentAnalysis, formOf } from '../../state/select.ts';
import { useWorkbench, useWorkbenchStore } from '../../state/store.ts';
import { Dialog } from '../../widgets/dialog.tsx';
import { valuesOf, type Draft } from '../../widgets/form/draft.ts';
import { withLabels } from '../../widgets/form/option-words.ts';
import { formatCount } from '../../widgets/format.ts';
import { StateMessage } from '../../widgets/state-message.tsx';
import { useAnswer } from '../../widgets/use-answer.ts';
import { ImportFields } from './import-fields.tsx';
import { ImportPreview } from './import-preview.tsx';

const TYPING_PAUSE_MS = 150;

interface Props {
  /** `isNew`: the file was opened for this dialog, so Cancel removes its data set. */
  props: { dataset: string; isNew?: boolean };
  close(): void;
}

/** Tries options on the file's first rows. The data set changes only when they are accepted. */
export function ImportDialog({ props: { dataset: id, isNew }, close }: Props): ReactNode {
  const store = useWorkbenchStore();
  const { engine, catalog, attempt, showTab } = store.getState();
  const name = useWorkbench(({ datasets }) => datasets.find((dataset) => dataset.id === id)?.name);
  const [specs] = useState(() =>
    currentAnalysis(store.getState(), id).options.filter(({ key }) => catalog.readKeys.includes(key)),
  );
  const [draft, setDraft] = useState<Draft>(() =>
    Object.fromEntries(specs.map(({ key }) => [key, formOf(store.getState(), id).run[key]])),
  );
  const options = useMemo(() => valuesOf(specs, draft), [specs, draft]);
  const ask = useCallback(
    (signal: AbortSignal) => engine.request<TrialInfo>('POST', `datasets/${id}/trial`, { options }, signal),
    [engine, id, options],
  );
  const { value: trial, error, pending } = useAnswer(ask, TYPING_PAUSE_MS);

  // Enter may come before the preview does, and then holds only if these very options can be read.
  const [accepted, setAccepted] = useState<Draft>();
  const keep = useEffectEvent(() => {
    close();
    void attempt(async () => {
      await engine.keepReadOptions(id, options);
      store.setState((state) => {
        const form = formOf(state, id);
        const forms = { ...state.forms, [id]: { ...form, run: { ...form.run, ...draft } } };
        return { forms, previews: { ...state.previews, [id]: undefined } };
      });
      showTab(id);
    });
  });
  const settled = accepted === draft && !pending && !error;
  useEffect(() => void (settled && keep()), [settled]);

  function cancel(): void {
    close();
    if (isNew) void attempt(() => engine.request('DELETE', `datasets/${id}?trash=false`));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || (event.target as Element).matches('button, summary, option')) return;
    event.preventDefault();
    setAccepted(draft);
  }

  const change = (key: string, value: Draft[string]): void => setDraft({ ...draft, [key]: value });
  return (
    <Dialog title={`Import ${name ?? ''}`} className="import-dialog" onClose={cancel}>
      <div className="import-body" onKeyDown={onKeyDown}>
        <ImportFields {...{ specs, draft, error, change }} guesses={trial?.guesses ?? []} />
        <div className="pane" aria-busy={pending}>
          {trial ? (
            <ImportPreview {...{ trial, change }} asked={(options.types as string[] | undefined) ?? []} />
          ) : error ? (
            <StateMessage icon="warning" title="It cannot be read with these settings">
              <p>{withLabels(error, specs)}</p>
            </StateMessage>
          ) : (
            <StateMessage icon="busy" title="Reading…" />
          )}
        </div>
      </div>
      <footer>
        <p className="quiet" role="status">
          {trial && describe(trial)}
        </p>
        <button className="button" onClick={cancel}>
          Cancel
        </button>
        <button className="button primary" disabled={Boolean(error)} onClick={() => setAccepted(draft)}>
          {isNew ? 'Import' : 'Apply'}
        </button>
      </footer>
    </Dialog>
  );
}

function describe({ table, whole }: TrialInfo): string {
  const [columns, rows] = [formatCount(table.columns.length, 'column'), formatCount(table.rowCount, 'row')];
  return whole ? `${columns}, ${rows}.` : `${columns}. The types shown are those of the first ${rows}.`;
}
