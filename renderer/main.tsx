import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import type { DesktopBridge } from '../engine/api/bridge.ts';
import { Engine } from './client/engine.ts';
import { browserHost, desktopHost } from './client/host.ts';
import { takeToken } from './client/token.ts';
import { App } from './frame/app.tsx';
import { FeaturesContext, joinFeatures } from './frame/features.ts';
import { frameFeature } from './frame/own-feature.ts';
import { createWorkbench, WorkbenchContext } from './state/store.ts';
import { restoreWindow } from './state/window-state.ts';
import { features } from './views/list.ts';

const bridge = (window as { adit?: DesktopBridge }).adit;
const engine = new Engine(takeToken());
const store = createWorkbench(engine, bridge ? desktopHost(engine, bridge) : browserHost(engine));
void store.getState().connect(() => restoreWindow(store));
// An address with a new token, pasted into this tab, differs only in its fragment and so loads nothing by itself.
window.addEventListener('hashchange', () => location.reload());

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <WorkbenchContext value={store}>
      <FeaturesContext value={joinFeatures([frameFeature, ...features])}>
        <App bridge={bridge} />
      </FeaturesContext>
    </WorkbenchContext>
  </StrictMode>,
);
