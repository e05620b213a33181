import { useContext, type ReactNode } from 'react';
import { version } from '../../package.json';
import { useWorkbench } from '../state/store.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { commandsOf } from './commands.ts';
import { FeaturesContext } from './features.ts';
import { describeKeys } from './keys.ts';

type Facts = [term: string, meaning: string][];

const GUIDE: Facts = [
  ['1. Open', 'Drop a table or a file of baskets on the window, or take a sample from the welcome screen.'],
  ['2. Run', 'Choose an analysis and a preset on the right, and press Run. Each run gets a tab, and is kept.'],
  ['3. Read', 'Click a header to sort, and a rule to see the rows for and against it.'],
  ['4. Export', 'Export writes the rows that pass your filters, unrounded, in the order shown.'],
  ['Support', 'The share of all rows in which the conditions and the conclusion both hold.'],
  ['Confidence', 'Of the rows that meet the conditions, the share in which the conclusion holds.'],
  ['Lift', 'How many times likelier the conditions make the conclusion. At 1 they tell you nothing.'],
  ['Too many rules?', 'Raise the minimum support, allow fewer conditions, or choose a target column.'],
];

const OTHER_KEYS: Facts = [
  ['↑ ↓, F2, Delete', 'In the sidebar: move, rename, delete'],
  ['← →, Delete', 'On a tab: change tab, close it'],
  ['Enter', 'On a header of a grid: sort'],
];

function Sheet({ title, facts, close }: { title: string; facts: Facts; close(): void }): ReactNode {
  return (
    <Dialog title={title} className="help" onClose={close}>
      <div className="body" tabIndex={0} role="group" aria-label={title}>
        <dl>
          {facts.map(([term, meaning]) => (
            <div key={term + meaning}>
              <dt>{term}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </div>
      <footer>
        <button className="button" data-autofocus onClick={close}>
          Close
        </button>
      </footer>
    </Dialog>
  );
}

export function Guide({ close }: { close(): void }): ReactNode {
  return <Sheet title="Quick guide" facts={GUIDE} close={close} />;
}

export function Shortcuts({ close }: { close(): void }): ReactNode {
  const state = useWorkbench((state) => state);
  const facts = commandsOf(state, useContext(FeaturesContext).commands).flatMap(({ keys, submenu, label }): Facts =>
    keys ? [[[keys].flat().map(describeKeys).join(', '), submenu ? `${submenu}: ${label}` : label]] : [],
  );
  return <Sheet title="Keyboard shortcuts" facts={[...facts, ...OTHER_KEYS]} close={close} />;
}

export function About({ close }: { close(): void }): ReactNode {
  const workspace = useWorkbench((state) => state.workspace);
  const facts: Facts = [
    ['Version', version],
    ['Licence', 'MIT'],
    ['Workspace', workspace?.temporary ? 'A temporary one, which goes when Adit stops' : (workspace?.folder ?? '')],
  ];
  return <Sheet title="About Adit" facts={facts} close={close} />;
}
