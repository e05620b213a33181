import { useRef, type ReactNode } from 'react';
import { Menubar } from 'radix-ui';
import type { MenuItem } from '../../engine/api/bridge.ts';
import { Icon } from '../widgets/icon.tsx';
import { describeKeys } from './keys.ts';
import { useMenus } from './menus.ts';
import { useRunCommand } from './use-commands.ts';

export function MenuBar(): ReactNode {
  const run = useRunCommand();
  const chosen = useRef<string>(undefined);
  // A command waits until its menu has let go of the focus, which it may want for a dialog or a field.
  function runChosen(): void {
    const wanted = chosen.current;
    chosen.current = undefined;
    if (wanted) queueMicrotask(() => run(({ id }) => id === wanted));
  }
  return (
    <header className="menu-bar">
      <span className="brand">
        <Icon name="logo" />
        Adit
      </span>
      <Menubar.Root>
        {useMenus().map(({ label, items }) => (
          <Menubar.Menu key={label}>
            <Menubar.Trigger>{label}</Menubar.Trigger>
            <Menubar.Portal>
              <Menubar.Content className="menu" sideOffset={2} onCloseAutoFocus={runChosen}>
                <Items items={items} choose={(id) => (chosen.current = id)} />
              </Menubar.Content>
            </Menubar.Portal>
          </Menubar.Menu>
        ))}
      </Menubar.Root>
      <button className="find-command" onClick={() => run(({ id }) => id === 'palette')}>
        Commands <kbd aria-hidden="true">{describeKeys('Ctrl+K')}</kbd>
      </button>
    </header>
  );
}

function Items({ items, choose }: { items: MenuItem[]; choose(id: string): void }): ReactNode {
  return items.map((item, at) => {
    if (item === 'separator' || 'role' in item) return <Menubar.Separator key={at} />;
    if ('items' in item) {
      return (
        <Menubar.Sub key={item.label}>
          <Menubar.SubTrigger>
            {item.label}
            <Icon name="right" />
          </Menubar.SubTrigger>
          <Menubar.Portal>
            <Menubar.SubContent className="menu" alignOffset={-5}>
              <Items items={item.items} choose={choose} />
            </Menubar.SubContent>
          </Menubar.Portal>
        </Menubar.Sub>
      );
    }
    const { id, label, accelerator, enabled, checked } = item;
    const Item = checked === undefined ? Menubar.Item : Menubar.CheckboxItem;
    return (
      <Item key={id} disabled={!enabled} checked={checked} onSelect={() => choose(id)}>
        <span className="name">{label}</span>
        {accelerator && <kbd aria-hidden="true">{describeKeys(accelerator)}</kbd>}
        {checked && <Icon name="check" />}
      </Item>
    );
  });
}
