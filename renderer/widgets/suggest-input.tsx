import { useCallback, useId, useState, type ComponentProps, type ReactNode } from 'react';
import { useAnswer } from './use-answer.ts';

/** All that can be suggested, or a way to ask for what fits the typed text. */
export type Suggest = readonly string[] | ((typed: string, signal: AbortSignal) => Promise<string[]>);

interface Props extends ComponentProps<'input'> {
  value: string;
  suggest: Suggest;
  /** `picked` if it came from the suggestions. */
  onText(text: string, picked: boolean): void;
}

const TYPING_PAUSE_MS = 100;

/** A text field that takes anything, and asks for suggestions only once it has had the focus. */
export function SuggestInput({ value, suggest, onText, ...rest }: Props): ReactNode {
  const list = useId();
  const [wanted, setWanted] = useState(false);
  const ask = useCallback(
    async (signal: AbortSignal) => (!wanted ? [] : typeof suggest === 'function' ? suggest(value, signal) : suggest),
    [wanted, suggest, value],
  );
  const { value: suggestions = [] } = useAnswer(ask, TYPING_PAUSE_MS);
  return (
    <>
      <input
        {...rest}
        type="text"
        list={list}
        autoComplete="off"
        spellCheck={false}
        value={value}
        onFocus={() => setWanted(true)}
        onChange={({ target, nativeEvent }) => {
          const typed = nativeEvent instanceof InputEvent && nativeEvent.inputType !== 'insertReplacementText';
          onText(target.value, !typed && suggestions.includes(target.value));
        }}
      />
      <datalist id={list}>
        {suggestions.map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </>
  );
}
