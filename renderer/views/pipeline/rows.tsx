import { useId, type ComponentProps, type ReactNode } from 'react';
import { Chips } from '../../widgets/chips.tsx';
import { Icon } from '../../widgets/icon.tsx';

/** A field of a card's full width. Its controls carry their own labels. */
export function Row({ label, help, children }: { label: string; help?: string; children: ReactNode }): ReactNode {
  return (
    <div className="step-row">
      <span>{label}</span>
      {children}
      {help && <p>{help}</p>}
    </div>
  );
}

type TextProps = { label: string; help?: string; onChange(text: string): void };

export function TextRow({
  label,
  help,
  onChange,
  ...rest
}: TextProps & Omit<ComponentProps<'input'>, 'onChange'>): ReactNode {
  const id = useId();
  return (
    <div className="step-row">
      <label htmlFor={id}>{label}</label>
      <input
        {...rest}
        id={id}
        type="text"
        autoComplete="off"
        spellCheck={false}
        aria-describedby={help && `${id}-help`}
        onChange={({ target }) => onChange(target.value)}
      />
      {help && <p id={`${id}-help`}>{help}</p>}
    </div>
  );
}

export function Problems({ messages }: { messages: readonly string[] }): ReactNode {
  return (
    <div className="step-problems" aria-live="polite">
      {messages.map((message, at) => (
        <p key={at}>
          <Icon name="warning" />
          {message}
        </p>
      ))}
    </div>
  );
}

/** Keys that the form has no field for. They stay until they are removed here. */
export function OtherKeys({ keys, remove }: { keys: string[]; remove(key: string): void }): ReactNode {
  return (
    keys.length > 0 && (
      <Row label="Other keys" help="They are kept as they were written">
        <Chips label="Other keys" chips={keys.map((text) => ({ text, remove: () => remove(text) }))} />
      </Row>
    )
  );
}
