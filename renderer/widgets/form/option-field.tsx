import { useId, type ReactNode } from 'react';
import type { OptionSpec } from '../../../engine/options.ts';
import type { DraftValue } from './draft.ts';

interface Props {
  spec: OptionSpec;
  /** The spec's description, in the window's words. */
  help: string;
  value?: DraftValue;
  /** The input's columns, for an option that names one. */
  columns: readonly string[];
  onChange(value: DraftValue): void;
}

export function OptionField(props: Props): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{props.spec.title}</label>
      <Control id={id} {...props} />
      <p id={`${id}-help`}>{props.help}</p>
    </div>
  );
}

function Control({ id, spec, value, columns, onChange }: Props & { id: string }): ReactNode {
  const common = { id, 'aria-describedby': `${id}-help` };
  if (spec.type === 'boolean' && spec.default !== undefined) {
    const checked = Boolean(value ?? spec.default);
    return <input {...common} type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />;
  }
  if (spec.type === 'boolean') {
    const choose = (text: string): void => onChange(text && text === 'true');
    return (
      <select {...common} value={String(value ?? '')} onChange={({ target }) => choose(target.value)}>
        <option value="">Automatic</option>
        <option value="true">Yes</option>
        <option value="false">No</option>
      </select>
    );
  }
  const text = value === false ? '' : String(value ?? spec.default ?? '');
  const choices = spec.choicesFrom === 'columns' ? columns : spec.choices;
  if (choices && spec.type !== 'list') {
    // A choice that the file no longer has stays in sight, since it is still what a run would be given.
    const offered = text === '' || choices.includes(text) ? choices : [text, ...choices];
    return (
      <select {...common} value={text} onChange={({ target }) => onChange(target.value)}>
        {spec.default === undefined && <option value="">{spec.choicesFrom ? 'Any column' : 'Automatic'}</option>}
        {offered.map((choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </select>
    );
  }
  const numeric = spec.type === 'integer' || spec.type === 'number';
  return (
    <div className="entry">
      <input
        {...common}
        type="text"
        inputMode={numeric ? 'decimal' : 'text'}
        autoComplete="off"
        spellCheck={false}
        placeholder={value === false ? 'None' : String(spec.default ?? (numeric ? 'Not set' : 'Automatic'))}
        disabled={value === false}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
      {spec.type === 'list' && (
        <label>
          <input
            type="checkbox"
            aria-label={`${spec.title}: none`}
            checked={value === false}
            onChange={({ target }) => onChange(target.checked ? false : '')}
          />
          None
        </label>
      )}
    </div>
  );
}
