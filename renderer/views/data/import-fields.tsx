import { useId, type ReactNode } from 'react';
import type { OptionSpec } from '../../../engine/options.ts';
import type { Guess } from '../../../engine/table/read-options.ts';
import { Chips } from '../../widgets/chips.tsx';
import type { Draft } from '../../widgets/form/draft.ts';
import { withLabels } from '../../widgets/form/option-words.ts';
import { Icon } from '../../widgets/icon.tsx';

const USUAL = [
  'inputFormat',
  'sheet',
  'encoding',
  'separator',
  'header',
  'skip',
  'decimal',
  'dateOrder',
  'as',
  'missing',
];

interface Props {
  specs: OptionSpec[];
  draft: Draft;
  guesses: Guess[];
  error?: string;
  change(key: string, value: Draft[string]): void;
}

/** Each option with what was detected for it. An error stands beside the first option that it names. */
export function ImportFields({ specs, draft, guesses, error, change }: Props): ReactNode {
  const flags =
    error
      ?.replace(/"(?:[^"\\]|\\.)*"/g, '')
      .replaceAll('--no-', '--')
      .match(/--[a-z-]*[a-z]/g) ?? [];
  const named = flags.flatMap((word) => specs.find(({ flag }) => flag === word)?.key ?? []);
  const field = (spec: OptionSpec): ReactNode => (
    <Field
      key={spec.key}
      spec={spec}
      value={draft[spec.key]}
      guesses={guesses.filter(({ option }) => option === spec.key)}
      error={error && named[0] === spec.key ? withLabels(error, specs) : undefined}
      change={(value) => change(spec.key, value)}
    />
  );
  const matters = ({ key }: OptionSpec): boolean =>
    named.includes(key) ||
    draft[key] !== undefined ||
    guesses.some(({ option, doubtful }) => option === key && (doubtful || key !== 'types'));
  // Only a workbook has sheets.
  const hasSheets = named.includes('sheet') || 'sheet' in draft || guesses.some(({ option }) => option === 'sheet');
  const usual = USUAL.flatMap((wanted) => specs.filter(({ key }) => key === wanted && (key !== 'sheet' || hasSheets)));
  const others = specs.filter(({ key }) => !USUAL.includes(key));
  return (
    <div className="import-fields">
      {usual.map(field)}
      <details ref={(more) => void (more && others.some(matters) && (more.open = true))}>
        <summary>
          <Icon name="right" />
          More settings
        </summary>
        {others.map(field)}
      </details>
    </div>
  );
}

interface FieldProps {
  spec: OptionSpec;
  value: Draft[string];
  guesses: Guess[];
  error?: string;
  change(value: Draft[string]): void;
}

function Field({ spec, value, guesses, error, change }: FieldProps): ReactNode {
  const id = useId();
  const control = { id, title: spec.description, 'aria-describedby': `${id}-notes`, 'aria-invalid': Boolean(error) };
  const choices = spec.type === 'boolean' ? ['yes', 'no'] : spec.choices?.filter((choice) => /^\w/.test(choice));
  const text = typeof value === 'boolean' ? (choices ? (value ? 'yes' : 'no') : ',') : String(value ?? '');
  const asked = Array.isArray(value) ? value : [];
  const without = (entry: string) => () =>
    change(asked.length > 1 ? asked.filter((other) => other !== entry) : undefined);
  return (
    <div className="import-field">
      {spec.key === 'types' ? (
        <>
          <span>{spec.title}</span>
          <Chips label={spec.title} chips={asked.map((entry) => ({ text: entry, remove: without(entry) }))} />
          {asked.length === 0 && <span className="quiet">In the headers</span>}
        </>
      ) : (
        <>
          <label htmlFor={id}>{spec.title}</label>
          {choices ? (
            <select
              {...control}
              value={text}
              onChange={({ target: { value } }) =>
                change(value && spec.type === 'boolean' ? value === 'yes' : value || undefined)
              }
            >
              <option value="">Automatic</option>
              {[...new Set([...choices, text])].filter(Boolean).map((choice) => (
                <option key={choice}>{choice}</option>
              ))}
            </select>
          ) : (
            <input
              {...control}
              type="text"
              placeholder="Automatic"
              value={text}
              onChange={({ target }) => change(target.value || undefined)}
            />
          )}
        </>
      )}
      <div id={`${id}-notes`} className="field-notes">
        {guesses.map(({ description, doubtful }) => (
          <p key={description} className={doubtful ? 'doubt' : 'quiet'}>
            {doubtful && <Icon name="warning" />}
            {doubtful ? 'Unsure' : 'Detected'}: {description}
          </p>
        ))}
        {error && (
          <p className="doubt" ref={reveal}>
            <Icon name="warning" />
            {error}
          </p>
        )}
      </div>
    </div>
  );
}

function reveal(element: HTMLElement | null): void {
  requestAnimationFrame(() => element?.scrollIntoView({ block: 'nearest' }));
}
