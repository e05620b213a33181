import { useEffect, useState, type ReactNode } from 'react';
import { useWorkbench } from '../state/store.ts';

/** The whole window takes dropped files. */
export function DropZone(): ReactNode {
  const openDropped = useWorkbench((state) => state.openDropped);
  const [over, setOver] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    function onFiles(type: 'dragover' | 'dragleave' | 'drop', react: (files: File[]) => void): void {
      function listener(event: DragEvent): void {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        react([...event.dataTransfer.files]);
      }
      window.addEventListener(type, listener, { signal: stop.signal });
    }
    onFiles('dragover', () => setOver(true));
    onFiles('dragleave', () => setOver(false));
    onFiles('drop', (files) => {
      setOver(false);
      void openDropped(files);
    });
    return () => stop.abort();
  }, [openDropped]);
  return over && <div className="drop-zone">Drop to open</div>;
}
