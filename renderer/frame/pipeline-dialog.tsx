import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { JobKind, PipelineChoice } from '../../engine/api/protocol.ts';
import { describeProblem, EFFECT_TITLES, type Effect, type PipelineCheck } from '../../engine/pipeline/file/schema.ts';
import { counted } from '../../engine/words.ts';
import { useWorkbench } from '../state/store.ts';
import { SecretFields, secretsIn } from '../views/streams/secret-fields.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Icon } from '../widgets/icon.tsx';
import { unmasked } from '../widgets/unmasked.ts';

const TYPING_MS = 150;

/** Shows what an opened pipeline would do, and runs it only on the agreement to the very list that is shown. */
export function PipelineDialog({ opened }: { opened: PipelineChoice }): ReactNode {
  const { engine, closePipeline, startPipeline, addStream } = useWorkbench((state) => state);
  const [choice, setChoice] = useState(opened);
  const [answer, setAnswer] = useState<{ to: PipelineChoice; check?: PipelineCheck; error?: string }>();
  const [refusal, setRefusal] = useState<string>();
  const [starting, setStarting] = useState(false);
  const secrets = useRef<HTMLElement>(null);

  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      engine.checkPipeline(choice).then(
        (check) => wanted && setAnswer({ to: choice, check }),
        ({ message }: Error) => wanted && setAnswer((last) => ({ to: choice, check: last?.check, error: message })),
      );
    }, TYPING_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [engine, choice]);

  const { check, error } = answer ?? {};
  const problems = error ? [error] : (check?.problems.map(describeProblem) ?? []);
  const ready = answer?.to === choice && problems.length === 0 && !starting;
  function start(kind: JobKind): void {
    setStarting(true);
    const agreement = check?.agreement;
    const started = check?.isStream
      ? addStream(choice, agreement, secretsIn(secrets.current)).then(closePipeline)
      : startPipeline({ ...choice, kind, agreement });
    started.catch(({ message }: Error) => {
      setRefusal(message);
      setStarting(false);
      // The file may have changed, so its list is fetched again.
      setChoice({ ...choice });
    });
  }

  return (
    <Dialog
      title={`Run a pipeline${check ? `: ${check.title}` : ''}`}
      className="pipeline-dialog"
      onClose={closePipeline}
    >
      <div className="body">
        {check?.description && <p className="quiet">Its author says: {check.description}</p>}
        {check?.parameters.map(({ name, type, description, default: usual }) => (
          <Field
            key={name}
            label={name}
            help={description ? `${description} (${type})` : type}
            value={String(choice.parameters?.[name] ?? usual ?? '')}
            onChange={(value) => setChoice({ ...choice, parameters: { ...choice.parameters, [name]: value } })}
          />
        ))}
        <ul className="problems" aria-label="Problems" aria-live="polite">
          {[...(refusal ? [refusal] : []), ...problems].map((problem, at) => (
            <li key={at}>
              <Icon name="warning" /> {problem}
            </li>
          ))}
        </ul>
        {Object.entries(EFFECT_TITLES).map(([kind, title]) => (
          <Effects key={kind} title={title} effects={check?.effects.filter((effect) => effect.kind === kind) ?? []} />
        ))}
        {check?.isStream && <SecretFields effects={check.effects} ref={secrets} />}
      </div>
      <footer>
        <p>{check?.agreement && tally(check.effects)}</p>
        <button className="button" onClick={closePipeline}>
          Cancel
        </button>
        {!check?.isStream && (
          <button className="button" disabled={!ready} onClick={() => start('compare')}>
            {check?.agreement ? 'Agree and compare' : 'Compare threads'}
          </button>
        )}
        <button className="button primary" disabled={!ready} onClick={() => start('run')}>
          {check?.agreement ? 'Agree and run' : 'Run'}
        </button>
      </footer>
    </Dialog>
  );
}

function Field(props: { label: string; help: string; value: string; onChange(value: string): void }): ReactNode {
  return (
    <div className="setting">
      <label>
        <span className="name">{props.label}</span>
        <input type="text" value={props.value} onChange={({ target }) => props.onChange(target.value)} />
      </label>
      <p className="quiet">{props.help}</p>
    </div>
  );
}

export function Effects({ title, effects }: { title: string; effects: Effect[] }): ReactNode {
  return (
    effects.length > 0 && (
      <section aria-label={title}>
        <h2>{title}</h2>
        <ul>
          {effects.map(({ target, step, detail }, at) => (
            <li key={at}>
              <code>{unmasked(target)}</code>
              <p className="quiet">
                In the step “{step}”{detail && `. ${unmasked(detail)}`}
              </p>
            </li>
          ))}
        </ul>
      </section>
    )
  );
}

/** It stays in sight, however far a long description pushes the list down. */
function tally(effects: readonly Effect[]): string {
  const deeds = [
    ['command', 'runs', 'command'],
    ['server', 'reaches', 'server'],
    ['write', 'writes', 'file'],
  ].flatMap(([kind, verb, noun]) => {
    const count = effects.filter((effect) => effect.kind === kind).length;
    return count > 0 ? `${verb} ${counted(count, noun)}` : [];
  });
  return `It ${deeds.join(' and ')}.`;
}
