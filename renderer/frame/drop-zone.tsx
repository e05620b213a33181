import { useEffect, useState, type ReactNode } from 'react';
import { useWorkbench } from '../state/store.ts';

/** The whole window takes dropped files. */
export function DropZone(): ReactNode {
  const openDropped = useWorkbench((state) => state.openDropped);
  const [over, setOver] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    function onFiles(type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', react: (files: File[]) => void): void {
      function listener(event: DragEvent): void {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        react([...event.dataTransfer.files]);
      }
      window.addEventListener(type, listener, { signal: stop.signal });
    }
    onFiles('dragenter', () => setOver(true));
    onFiles('dragover', () => setOver(true));
    onFiles('dragleave', () => setOver(false));
    onFiles('drop', (files) => {
      setOver(false);
      void openDropped(files);
    });
    // A drag that ends over something since removed says nothing, but the pointer moves only when none is under way.
    window.addEventListener('pointermove', () => setOver(false), { signal: stop.signal });
    return () => stop.abort();
  }, [openDropped]);
  return over && <div className="drop-zone">Drop to open</div>;
}
