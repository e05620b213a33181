import type { DesktopBridge, FileChoice } from '../../engine/api/bridge.ts';
import type { Selection } from '../../engine/api/protocol.ts';
import type { Engine } from './engine.ts';

/** A path, which the engine opens in place, or a file that has to be uploaded. */
export type Source = string | File;

/** What differs between the desktop and a browser. */
export interface Host {
  desktop: boolean;
  /** Absent in a browser; the store's `choosePath` works in both. */
  choosePath?(choice: FileChoice): Promise<string | null>;
  chooseFile(choice?: FileChoice): Promise<Source | null>;
  sourceOf(dropped: File): Source;
  /** Absent in a browser, which never tells where a file goes. */
  chooseSavePath?(name: string): Promise<string | null>;
  /** Resolves with where the table went, or with null if the user thought better of it. */
  save(table: string, name: string, format: string, selection?: Selection): Promise<string | null>;
  /** As `save`, for something that the page has made. */
  saveFile(name: string, blob: Blob): Promise<string | null>;
  /** Absent in a browser, which has its own print dialog. */
  savePdf?(name: string, html: string): Promise<string | null>;
}

const DOWNLOAD_STARTS_MS = 60_000;

export function desktopHost(engine: Engine, bridge: DesktopBridge): Host {
  return {
    desktop: true,
    choosePath: (choice) => bridge.chooseFile(choice),
    chooseFile: (choice) => bridge.chooseFile(choice),
    chooseSavePath: (name) => bridge.chooseSavePath(name),
    saveFile: async (name, blob) => bridge.saveFile(name, new Uint8Array(await blob.arrayBuffer())),
    savePdf: (name, html) => bridge.savePdf(name, html),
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
    desktop: false,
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
      return download(url, name);
    },
    async saveFile(name, blob) {
      const url = URL.createObjectURL(blob);
      setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_STARTS_MS);
      return download(url, name);
    },
  };
}

function download(href: string, name: string): string {
  Object.assign(document.createElement('a'), { href, download: name }).click();
  return `your downloads as ${name}`;
}
