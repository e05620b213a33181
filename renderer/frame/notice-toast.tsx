import { useEffect, type ReactNode } from 'react';
import { useWorkbench } from '../state/store.ts';
import { Icon, IconButton } from '../widgets/icon.tsx';
import { EngineText } from './engine-text.tsx';

const ICONS = { busy: 'busy', done: 'check', error: 'warning' } as const;
const GOOD_NEWS_MS = 5000;

/** The outcome of the last action. An error, or an offer to undo, stays until it is dismissed, or until the next action. */
export function NoticeToast(): ReactNode {
  const notice = useWorkbench((state) => state.notice);
  const notify = useWorkbench((state) => state.notify);
  useEffect(() => {
    if (notice?.tone !== 'done' || notice.undo) return;
    const timer = setTimeout(() => notify(), GOOD_NEWS_MS);
    return () => clearTimeout(timer);
  }, [notice, notify]);

  if (!notice) return null;
  return (
    <div key={notice.tone} className={`toast ${notice.tone}`} role={notice.tone === 'error' ? 'alert' : 'status'}>
      <Icon name={ICONS[notice.tone]} />
      <p>
        <EngineText>{notice.message}</EngineText>
      </p>
      {notice.undo && (
        <button className="text-button" onClick={notice.undo}>
          Undo
        </button>
      )}
      <IconButton icon="close" label="Dismiss" onClick={() => notify()} />
    </div>
  );
}
