import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';

interface Props<Choice> {
  label: string;
  placeholder: string;
  text: string;
  onText(text: string): void;
  choices: Choice[];
  render(choice: Choice): ReactNode;
  onPick(choice: Choice): void;
}

const MOVES: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 };

/** A field above a list. The focus stays in the field, where the arrows move through the list and Enter picks. */
export function PickList<Choice>({
  label,
  placeholder,
  text,
  onText,
  choices,
  render,
  onPick,
}: Props<Choice>): ReactNode {
  const id = useId();
  const [cursor, setCursor] = useState({ at: 0, text });
  const within = (place: number): number => Math.max(0, Math.min(place, choices.length - 1));
  const at = cursor.text === text ? within(cursor.at) : 0;
  useEffect(() => void document.getElementById(`${id}-${at}`)?.scrollIntoView({ block: 'nearest' }), [id, at, text]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (move) setCursor({ at: within(at + move), text });
    else if (event.key === 'Enter' && at < choices.length) onPick(choices[at]);
    else return;
    event.preventDefault();
  }

  return (
    <div className="pick-list">
      <input
        type="text"
        role="combobox"
        data-autofocus
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        aria-expanded="true"
        aria-controls={id}
        aria-activedescendant={at < choices.length ? `${id}-${at}` : undefined}
        placeholder={placeholder}
        value={text}
        onChange={({ target }) => onText(target.value)}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label="Choices" tabIndex={-1} onMouseDown={(event) => event.preventDefault()}>
        {choices.map((choice, place) => (
          <div
            key={place}
            id={`${id}-${place}`}
            role="option"
            aria-selected={place === at}
            onClick={() => onPick(choice)}
          >
            {render(choice)}
          </div>
        ))}
      </div>
    </div>
  );
}
