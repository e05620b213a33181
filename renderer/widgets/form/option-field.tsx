import { useEffect, useId, type ReactNode } from 'react';
import type { OptionSpec } from '../../../engine/options.ts';
import { IconButton } from '../icon.tsx';
import { SuggestInput, type Suggest } from '../suggest-input.tsx';
import { ChipsInput } from './chips-input.tsx';
import type { DraftValue } from './draft.ts';
import { LookupsInput } from './lookups-input.tsx';

/** What a form knows of the input, for options that name a part of it, and how it asks for a file. */
export interface Sources {
  columns: readonly string[];
  /** Whether an option that would name a column names an item, as with baskets. */
  namesItem(key: string): boolean;
  suggestItems: Suggest;
  chooseFile?(key: string): void;
  /** Asks for a path on the engine's disk, and gives the option the value that is made of it. */
  browse?(key: string, valueWith: (path: string) => DraftValue): void;
}

interface Props {
  spec: OptionSpec;
  /** The spec's description, in the window's words. */
  help: string;
  value?: DraftValue;
  sources: Sources;
  /** It has to be filled in next, so it takes the focus. */
  asked: boolean;
  /** Its box cannot be ticked at present, and `help` says why. */
  barred?: boolean;
  onChange(value: DraftValue): void;
}

export function OptionField(props: Props): ReactNode {
  const id = useId();
  useEffect(() => {
    if (props.asked) document.getElementById(id)?.focus();
  }, [id, props.asked]);
  return (
    <div className="field" data-asked={props.asked}>
      <label htmlFor={id}>{props.spec.title}</label>
      <Control id={id} {...props} />
      <p id={`${id}-help`}>{props.help}</p>
    </div>
  );
}

function Control({ id, spec, value, sources, barred, onChange }: Props & { id: string }): ReactNode {
  const common = { id, 'aria-describedby': `${id}-help` };
  const { columns, suggestItems, chooseFile, browse } = sources;
  if (spec.lookups) {
    return (
      <LookupsInput
        id={id}
        lookups={Array.isArray(value) ? value : []}
        onChange={(next) => onChange(next.length > 0 ? next : '')}
        browse={browse && ((valueWith) => browse(spec.key, valueWith))}
      />
    );
  }
  if (spec.file && chooseFile) {
    return (
      <div className="entry with-icon">
        <button
          {...common}
          type="button"
          className="button"
          title={String(value ?? '')}
          onClick={() => chooseFile(spec.key)}
        >
          <span className="name">{value ? String(value).split(/[\\/]/).at(-1) : 'Choose…'}</span>
        </button>
        {value && <IconButton icon="close" label={`Clear ${spec.title}`} onClick={() => onChange('')} />}
      </div>
    );
  }
  if (spec.type === 'list' && spec.choicesFrom) {
    const suggest = spec.choicesFrom === 'items' ? suggestItems : columns;
    const chips = Array.isArray(value) ? value : [];
    return (
      <ChipsInput
        {...common}
        chips={chips}
        suggest={suggest}
        onChange={(next) => onChange(next.length > 0 ? next : '')}
      />
    );
  }
  if (spec.choicesFrom === 'items' || (spec.choicesFrom && sources.namesItem(spec.key))) {
    return (
      <SuggestInput
        {...common}
        className="entry"
        value={String(value ?? '')}
        suggest={suggestItems}
        onText={onChange}
      />
    );
  }
  if (spec.type === 'boolean' && spec.default !== undefined) {
    const checked = !barred && Boolean(value ?? spec.default);
    return (
      <input
        {...common}
        type="checkbox"
        checked={checked}
        disabled={barred}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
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
    <div className={spec.file ? 'entry with-icon' : 'entry'}>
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
      {spec.file && browse && (
        <IconButton icon="open" label={`Choose ${spec.title}`} onClick={() => browse(spec.key, String)} />
      )}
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
