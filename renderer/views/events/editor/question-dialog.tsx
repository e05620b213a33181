import { useState, type ReactNode } from 'react';
import { Dialog } from '../../../widgets/dialog.tsx';
import { TextRow } from '../../pipeline/rows.tsx';

export interface Question {
  title: string;
  text: string;
  items?: string[];
  /** It asks for a path, and offers this one. */
  path?: string;
  choices: string[];
}

/** Empty if the user cancels. */
export interface Answer {
  choice?: string;
  path?: string;
}

interface Props {
  props: Question & { answer(answer: Answer): void };
  close(): void;
}

/** Cancel has the focus, unless a path is asked for, so that a stray Enter loses nothing. */
export function QuestionDialog({ props: { title, text, items, choices, answer, ...props }, close }: Props): ReactNode {
  const [path, setPath] = useState(props.path);
  function finish(choice?: string): void {
    close();
    answer(choice ? { choice, path } : {});
  }
  return (
    <Dialog title={title} className="table-question" onClose={() => finish()}>
      <div className="body">
        {path === undefined && <p>{text}</p>}
        {items && (
          <ul>
            {items.map((item) => (
              <li key={item}>{item}</li>
            ))}
          </ul>
        )}
        {path !== undefined && (
          <TextRow
            label="File"
            help={text}
            value={path}
            onChange={setPath}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              event.preventDefault();
              finish(choices[0]);
            }}
          />
        )}
      </div>
      <footer>
        <button className="button" onClick={() => finish()}>
          Cancel
        </button>
        {choices.map((choice) => (
          <button
            key={choice}
            className={path === undefined ? 'button' : 'button primary'}
            onClick={() => finish(choice)}
          >
            {choice}
          </button>
        ))}
      </footer>
    </Dialog>
  );
}
