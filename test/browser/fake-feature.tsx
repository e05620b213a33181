// The page, with one more feature and one more view: all that a new analysis would add to the renderer.
import { useTabActions, useTabState } from '../../renderer/state/tab-hooks.ts';
import { useWorkbench } from '../../renderer/state/store.ts';
import { features, views } from '../../renderer/views/list.ts';
import { Dialog } from '../../renderer/widgets/dialog.tsx';

function StreamDialog({ props, close }) {
  const openTab = useWorkbench((state) => state.openTab);
  return (
    <Dialog title="Open a stream" onClose={close}>
      <button onClick={() => (close(), openTab('stream', props.topic))}>Follow</button>
    </Dialog>
  );
}

function StreamTab({ tabKey }) {
  const [seen, setSeen] = useTabState(0);
  useTabActions({ undo: seen > 0 && (() => setSeen(seen - 1)) });
  return <button onClick={() => setSeen(seen + 1)}>{`${seen} seen in ${tabKey}`}</button>;
}

features.push({
  commands: [
    {
      id: 'open-stream',
      menu: 'File',
      group: 'open',
      label: 'Open stream…',
      keys: 'Ctrl+Shift+L',
      run: (state) => state.openDialog('stream', { topic: 'orders:eu' }),
    },
  ],
  tabs: { stream: { title: (_, key) => `Stream ${key}`, icon: 'play', Content: StreamTab } },
  dialogs: { stream: StreamDialog },
});
views.itemsets = { Overview: ({ tables }) => <p>{`A view of ${tables.itemsets.rowCount} sets`}</p> };

void import('../../renderer/main.tsx');
