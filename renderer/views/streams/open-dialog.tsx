import { useCallback, useRef, useState, type ReactNode, type SubmitEvent } from 'react';
import type { StreamKinds } from '../../../engine/api/stream-protocol.ts';
import { useWorkbench } from '../../state/store.ts';
import { Dialog } from '../../widgets/dialog.tsx';
import type { Sources } from '../../widgets/form/option-field.tsx';
import { withLabels } from '../../widgets/form/option-words.ts';
import { Icon } from '../../widgets/icon.tsx';
import { Awaited } from '../../widgets/state-message.tsx';
import { useAnswer } from '../../widgets/use-answer.ts';
import { EffectLists } from './effect-lists.tsx';
import { Choice, Options, Text, type FormProps } from './form-fields.tsx';
import { OutputFields } from './output-fields.tsx';
import { SecretFields, secretsIn } from './secret-fields.tsx';
import { SourceFields } from './source-fields.tsx';
import { BLANK, partsOf, pipelineOf, usualName, type StreamForm } from './stream-form.ts';

const TYPING_MS = 250;

export function OpenStreamDialog({ props = BLANK, close }: { props?: StreamForm; close(): void }): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const ask = useCallback(
    (signal: AbortSignal) => engine.request<StreamKinds>('GET', 'streams/kinds', undefined, signal),
    [engine],
  );
  const { value: kinds, error } = useAnswer(ask);
  return (
    <Dialog key={String(!kinds)} title="Open a stream" className="pipeline-dialog stream-dialog" onClose={close}>
      {kinds ? <Form first={props} {...{ kinds, close }} /> : <Awaited what="The form" error={error} />}
    </Dialog>
  );
}

/** The stream starts only on the agreement to the very list of effects that is shown. */
function Form({ first, kinds, close }: { first: StreamForm; kinds: StreamKinds; close(): void }): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const addStream = useWorkbench((state) => state.addStream);
  const [form, setForm] = useState(first);
  const [starting, setStarting] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  const secrets = useRef<HTMLElement>(null);
  const text = pipelineOf(form, kinds);
  const ask = useCallback(async () => (text ? engine.checkPipeline({ text }) : undefined), [engine, text]);
  const { value: check, error, pending } = useAnswer(ask, TYPING_MS);
  const faults = error ? [error] : (check?.problems.map(({ key, message }) => labelled(key, message)) ?? []);
  const ready = check && !pending && faults.length === 0 && !starting;
  const props: FormProps = {
    ...{ form, kinds },
    change(changes) {
      setForm({ ...form, ...changes });
      setRefusal(undefined);
    },
  };

  /** In the form's words. */
  function labelled(key: string | undefined, message: string): string {
    const { listen, generated, analysis } = partsOf(form, kinds);
    const specs = [...(analysis?.options ?? []), ...listen, ...kinds.listenOptions, ...generated];
    const title = specs.find((spec) => key === `options.${spec.key}`)?.title;
    // A check speaks of a pipeline's keys, where a run speaks of flags.
    const flagged = message.replace(
      /"(\w+)"/g,
      (whole, name) => specs.find((spec) => spec.key === name)?.flag ?? whole,
    );
    return (title ? `${title}: ` : '') + withLabels(flagged, specs);
  }

  function start(event: SubmitEvent): void {
    event.preventDefault();
    if (!ready) return;
    setStarting(true);
    addStream({ text }, check.agreement, secretsIn(secrets.current)).then(close, ({ message }: Error) => {
      setRefusal(labelled(undefined, message));
      setStarting(false);
    });
  }

  return (
    <>
      <form id="stream-form" className="body" autoComplete="off" onSubmit={start}>
        <SourceFields {...props} />
        <div>
          <AnalysisFields {...props} />
          <OutputFields {...props} />
        </div>
      </form>
      <div className="outcome" role="group" aria-label="What it would do" tabIndex={0}>
        <ul className="problems" aria-label="Problems" aria-live="polite">
          {(refusal ? [refusal] : faults).map((fault, at) => (
            <li key={at}>
              <Icon name="warning" /> {fault}
            </li>
          ))}
        </ul>
        {!text && <p className="quiet">To start, fill in the source{form.outputs.length > 0 && ' and each output'}.</p>}
        {ready && check?.effects.length === 0 && <p className="quiet">Ready to start.</p>}
        <SecretFields effects={check?.effects ?? []} ref={secrets} />
        <EffectLists effects={check?.effects ?? []} />
      </div>
      <footer>
        <Text
          label="Name"
          placeholder={usualName(form)}
          value={form.name}
          onChange={(name) => props.change({ name })}
        />
        <button className="button" onClick={close}>
          Cancel
        </button>
        <button className="button primary" form="stream-form" aria-disabled={!ready}>
          {starting ? 'Starting…' : check?.agreement ? 'Agree and start' : 'Start'}
        </button>
      </footer>
    </>
  );
}

function AnalysisFields({ form, kinds, change }: FormProps): ReactNode {
  const { analysis } = partsOf(form, kinds);
  const { choosePath, openDialog } = useWorkbench((state) => state);
  /** In a browser the chooser takes this dialog's place, so the dialog is opened again. */
  const browse: Sources['browse'] = async (key, valueWith) => {
    const path = await choosePath();
    openDialog('open-stream', path ? { ...form, options: { ...form.options, [key]: valueWith(path) } } : form);
  };
  const outputs = form.outputs.map((output) => ({ ...output, table: output.table === 'dead' ? 'dead' : '' }));
  return (
    <section aria-label="Analysis">
      <h2>Analysis</h2>
      <div className="field-rows">
        <Choice
          label="Run"
          titles={[
            ...kinds.analyses.map(({ name, title }): [string, string] => [name, title]),
            ['', 'None: copy the records'],
          ]}
          value={form.analysis}
          onChange={(analysis) => change({ analysis, options: {}, outputs })}
        />
        {analysis && <p className="quiet">{analysis.description}.</p>}
      </div>
      <Options
        specs={analysis?.options ?? []}
        draft={form.options}
        browse={browse}
        onChange={(options) => change({ options })}
      />
    </section>
  );
}
