import { useId, useState, type FormEvent, type ReactNode } from 'react';
import { useWorkbench } from '../../state/store.ts';
import { Dialog } from '../../widgets/dialog.tsx';
import type { Source } from './draft.ts';
import { Problems, TextRow } from './rows.tsx';

/** A browser does not tell where a download goes, and the pipeline's paths must be made relative to that place. */
export function FileDialog({ props, close }: { props: { source: Source; name: string }; close(): void }): ReactNode {
  const { engine, notify } = useWorkbench((state) => state);
  const [path, setPath] = useState(props.source.folder ? `${props.source.folder}/${props.name}` : '');
  const [taken, setTaken] = useState<string>();
  const [error, setError] = useState<string>();
  const form = useId();
  const replace = taken === path;

  function submit(event: FormEvent): void {
    event.preventDefault();
    setError(undefined);
    engine.request<{ written: boolean }>('POST', 'pipelines/write-file', { ...props.source, path, replace }).then(
      ({ written }) => {
        if (!written) return setTaken(path);
        notify({ tone: 'done', message: `Saved to ${path}.` });
        close();
      },
      ({ message }: Error) => setError(message),
    );
  }

  return (
    <Dialog title="Save pipeline as a file" onClose={close}>
      <form id={form} className="body" onSubmit={submit}>
        <TextRow
          label="File"
          help="Its full path. The paths in it will start from its folder"
          value={path}
          onChange={setPath}
        />
        <Problems messages={error ? [error] : replace ? ['This file exists. Replace it, or give another name.'] : []} />
      </form>
      <footer>
        <button type="button" className="button" onClick={close}>
          Cancel
        </button>
        <button form={form} className="button primary" disabled={!path}>
          {replace ? 'Replace' : 'Save'}
        </button>
      </footer>
    </Dialog>
  );
}
