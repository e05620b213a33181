import { useCallback, useState, type ReactNode } from 'react';
import type { FileChoice } from '../../engine/api/bridge.ts';
import type { FolderListing } from '../../engine/api/disk-protocol.ts';
import { useWorkbench } from '../state/store.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { formatBytes, formatInteger } from '../widgets/format.ts';
import { Icon } from '../widgets/icon.tsx';
import { PickList } from '../widgets/pick-list.tsx';
import { useAnswer } from '../widgets/use-answer.ts';

type Entry = FolderListing['entries'][number];

interface Props {
  props: FileChoice & { answer(path: string | null): void };
  close(): void;
}

const TYPING_PAUSE_MS = 80;
const LAST_FOLDER = 'adit-folder';

/** As in a shell: what is typed up to the last slash is the folder, and the rest is the start of a name. */
function split(text: string): { path?: string; prefix: string } {
  const [, path, prefix] = /^((?:\/|[a-z]:[\\/]|\\\\)(?:.*[\\/])?)?(.*)$/is.exec(text) ?? [];
  return { ...(path && { path }), prefix };
}

const withSlash = (path: string): string => path.replace(/[\\/]?$/, path.startsWith('/') ? '/' : '\\');

/** A browser never tells a file's path, so this looks through the engine's disk. */
export function BrowseDialog({ props: { folder, filters = [], answer }, close }: Props): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const [text, setText] = useState(sessionStorage.getItem(LAST_FOLDER) ?? '');
  const ask = useCallback(
    (signal: AbortSignal) =>
      engine.request<FolderListing>('GET', `disk?${new URLSearchParams(split(text))}`, undefined, signal),
    [engine, text],
  );
  const { value: listing, error, pending } = useAnswer(ask, TYPING_PAUSE_MS);
  const extensions = filters.flatMap(({ extensions }) => extensions);
  const fits = ({ name, bytes }: Entry): boolean =>
    bytes === undefined ||
    extensions.length === 0 ||
    extensions.some((extension) => extension === '*' || name.toLowerCase().endsWith(`.${extension}`));
  const entries = listing?.entries.filter(fits) ?? [];

  function finish(path: string | null): void {
    if (path && listing) sessionStorage.setItem(LAST_FOLDER, withSlash(listing.path));
    close();
    answer(path);
  }
  function pick({ path, bytes }: Entry): void {
    if (pending) return;
    if (bytes === undefined) setText(withSlash(path));
    else if (!folder) finish(path);
  }

  const more = listing?.omitted ? `, and ${formatInteger(listing.omitted)} more: type the start of a name` : '';
  return (
    <Dialog title={folder ? 'Open a folder' : 'Open a file in place'} className="browse" onClose={() => finish(null)}>
      <div className="body" aria-busy={pending}>
        <PickList
          label="Path"
          placeholder="Type a path, or the start of a name"
          text={text}
          onText={setText}
          choices={entries}
          onPick={pick}
          render={({ name, bytes }) => (
            <>
              <Icon name={bytes === undefined ? 'open' : 'table'} />
              <span className="name">{name}</span>
              <span className="size quiet">{bytes !== undefined && formatBytes(bytes)}</span>
            </>
          )}
        />
        <p className="quiet" role="status">
          {error ?? (listing && `${entries.length === 0 ? 'Nothing' : entries.length} in ${listing.path}${more}`)}
        </p>
      </div>
      <footer>
        <button
          className="button up"
          disabled={!listing?.parent}
          onClick={() => setText(withSlash(listing?.parent ?? ''))}
        >
          <Icon name="up" />
          Up
        </button>
        <button className="button" onClick={() => finish(null)}>
          Cancel
        </button>
        {folder && (
          <button
            className="button primary"
            disabled={!listing}
            onClick={() => !pending && finish(listing?.path ?? null)}
          >
            Open this folder
          </button>
        )}
      </footer>
    </Dialog>
  );
}
