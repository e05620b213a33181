import { useEffect, useLayoutEffect, type ReactNode } from 'react';
import type { DesktopBridge } from '../../engine/api/bridge.ts';
import { activeDataset } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import { StateMessage } from '../widgets/state-message.tsx';
import { DropZone } from './drop-zone.tsx';
import { JobTray } from './job-tray.tsx';
import { MenuBar } from './menu-bar.tsx';
import { NoticeToast } from './notice-toast.tsx';
import { OpenDialog } from './open-dialog.tsx';
import { OptionsPanel } from './options-panel.tsx';
import { PipelineDialog } from './pipeline-dialog.tsx';
import { Sidebar } from './sidebar.tsx';
import { TabArea } from './tab-area.tsx';
import { NativeMenus, useShortcuts } from './use-commands.ts';
import { Welcome } from './welcome.tsx';

export function App({ bridge }: { bridge?: DesktopBridge }): ReactNode {
  const connected = useWorkbench((state) => state.connected);
  const error = useWorkbench((state) => state.connectionError);
  if (error && !connected) {
    return (
      <StateMessage icon="warning" title="No connection to the engine">
        <p>{error}</p>
        <button className="button" onClick={() => location.reload()}>
          Try again
        </button>
      </StateMessage>
    );
  }
  return connected ? <Frame bridge={bridge} /> : <StateMessage icon="busy" title="Starting…" />;
}

function Frame({ bridge }: { bridge?: DesktopBridge }): ReactNode {
  const dataset = useWorkbench(activeDataset);
  const active = useWorkbench((state) => state.activeTab);
  const unread = useWorkbench(({ previews }) => (dataset && !previews[dataset.id] ? dataset.id : undefined));
  const refreshPreview = useWorkbench((state) => state.refreshPreview);
  // A data set is read only once it is looked at.
  useEffect(() => void (unread && refreshPreview(unread)), [unread, refreshPreview]);
  const pipeline = useWorkbench((state) => state.openPipeline);
  const hidden = useWorkbench((state) => state.hidden);
  const lost = useWorkbench((state) => state.connectionError);
  const theme = useWorkbench((state) => state.theme);
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  useShortcuts();
  return (
    <div className="frame">
      {bridge ? <NativeMenus bridge={bridge} /> : <MenuBar />}
      {lost && (
        <p className="connection-lost" role="alert">
          {lost}
        </p>
      )}
      {!hidden.sidebar && <Sidebar />}
      <main>
        {active ? <TabArea active={active} dataset={dataset} /> : <Welcome />}
        <NoticeToast />
      </main>
      {dataset && !hidden.options && <OptionsPanel key={dataset.id} dataset={dataset.id} />}
      <JobTray />
      <DropZone />
      <OpenDialog />
      {pipeline && <PipelineDialog key={pipeline.path ?? pipeline.text} opened={pipeline} />}
    </div>
  );
}
