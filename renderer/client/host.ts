import type { DesktopBridge } from '../../engine/api/bridge.ts';
import type { Selection } from '../../engine/api/protocol.ts';
import type { Engine } from './engine.ts';

/** A path, which the engine opens in place, or a file that has to be uploaded. */
export type Source = string | File;

/** What differs between the desktop and a browser. */
export interface Host {
  chooseFile(): Promise<Source | null>;
  sourceOf(dropped: File): Source;
  /** Resolves with where the table went, or with null if the user thought better of it. */
  save(table: string, name: string, format: string, selection?: Selection): Promise<string | null>;
}

export function desktopHost(engine: Engine, bridge: DesktopBridge): Host {
  return {
    chooseFile: () => bridge.chooseFile(),
    sourceOf: (dropped) => bridge.pathForFile(dropped) || dropped,
    async save(table, name, _format, selection) {
      const path = await bridge.chooseSavePath(name);
      if (path) await engine.exportTo(table, path, selection);
      return path;
    },
  };
}

export function browserHost(engine: Engine): Host {
  return {
    chooseFile: () =>
      new Promise((resolve) => {
        const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true });
        input.onchange = input.oncancel = () => {
          input.remove();
          resolve(input.files?.[0] ?? null);
        };
        document.body.appendChild(input).click();
      }),
    sourceOf: (dropped) => dropped,
    async save(table, name, format, selection) {
      const { url } = await engine.download(table, name, format, selection);
      Object.assign(document.createElement('a'), { href: url, download: name }).click();
      return `your downloads as ${name}`;
    },
  };
}
