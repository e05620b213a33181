import type { ReactNode } from 'react';
import { useWorkbench } from '../state/store.ts';
import { Icon } from '../widgets/icon.tsx';

export function Welcome(): ReactNode {
  const chooseAndOpen = useWorkbench((state) => state.chooseAndOpen);
  const openSample = useWorkbench((state) => state.openSample);
  return (
    <div className="welcome">
      <Icon name="logo" />
      <h1>Find the rules in your data</h1>
      <p>Open a table or a file of baskets, or drop one anywhere in this window.</p>
      <div className="choices">
        <button onClick={chooseAndOpen}>
          <Icon name="open" />
          <b>Open a file…</b>
          <span>CSV or other delimited text, with or without a header. It stays on this computer.</span>
        </button>
        <button onClick={openSample}>
          <Icon name="table" />
          <b>Try a generated sample</b>
          <span>A table of random 0s and 1s, with a few rules planted for you to find.</span>
        </button>
      </div>
    </div>
  );
}
