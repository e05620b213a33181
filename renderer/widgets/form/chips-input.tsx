import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { Chips } from '../chips.tsx';
import { SuggestInput, type Suggest } from '../suggest-input.tsx';

interface Props {
  id: string;
  chips: string[];
  suggest: Suggest;
  onChange(chips: string[]): void;
}

/** A list of names, which may hold commas. A pick, Enter or leaving the field adds one. */
export function ChipsInput({ chips, onChange, ...rest }: Props): ReactNode {
  const [typed, setTyped] = useState('');

  function add(text: string): void {
    if (text.trim() !== '') onChange([...new Set([...chips, text.trim()])]);
    setTyped('');
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || typed === '') return;
    event.preventDefault();
    add(typed);
  }

  const without = (text: string) => () => onChange(chips.filter((other) => other !== text));
  return (
    <>
      <SuggestInput
        {...rest}
        className="entry"
        placeholder="Add…"
        value={typed}
        onText={(text, picked) => (picked ? add(text) : setTyped(text))}
        onKeyDown={onKeyDown}
        onBlur={() => add(typed)}
      />
      <Chips label="Chosen" chips={chips.map((text) => ({ text, remove: without(text) }))} />
    </>
  );
}
