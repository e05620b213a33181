import { useContext, type ReactNode } from 'react';
import { Menubar } from 'radix-ui';
import { activeDataset, currentAnalysis } from '../state/select.ts';
import { useWorkbench, useWorkbenchStore } from '../state/store.ts';
import { Icon } from '../widgets/icon.tsx';
import { commands, shortcutOf } from './commands.ts';
import type { Command } from '../views/feature.ts';
import { FeaturesContext } from './features.ts';

export function MenuBar(): ReactNode {
  const all = [...commands, ...useContext(FeaturesContext).commands];
  return (
    <header className="menu-bar">
      <span className="brand">
        <Icon name="logo" />
        Adit
      </span>
      <Menubar.Root>
        {[...new Set(all.map(({ menu }) => menu))].map((title) => (
          <Menubar.Menu key={title}>
            <Menubar.Trigger>{title}</Menubar.Trigger>
            <Menubar.Portal>
              <Menubar.Content className="menu" sideOffset={2}>
                {title === 'Analyse' && <Analyses />}
                {all.map((command) => command.menu === title && <Item key={command.label} command={command} />)}
              </Menubar.Content>
            </Menubar.Portal>
          </Menubar.Menu>
        ))}
      </Menubar.Root>
    </header>
  );
}

function Analyses(): ReactNode {
  const { catalog, chooseAnalysis } = useWorkbench((state) => state);
  const dataset = useWorkbench(activeDataset);
  const chosen = useWorkbench(currentAnalysis);
  return (
    <Menubar.RadioGroup value={chosen.name} onValueChange={(name) => dataset && chooseAnalysis(dataset.id, name)}>
      {catalog.analyses.map(({ name, title }) => (
        <Menubar.RadioItem key={name} value={name} disabled={!dataset}>
          {title}
          {name === chosen.name && <Icon name="check" />}
        </Menubar.RadioItem>
      ))}
    </Menubar.RadioGroup>
  );
}

function Item({ command }: { command: Command }): ReactNode {
  const store = useWorkbenchStore();
  const enabled = useWorkbench((state) => command.enabled?.(state) ?? true);
  return (
    <Menubar.Item disabled={!enabled} onSelect={() => void command.run(store.getState())}>
      {command.label}
      <kbd aria-hidden="true">{shortcutOf(command)}</kbd>
    </Menubar.Item>
  );
}
