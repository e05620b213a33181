import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { ContextMenu } from 'radix-ui';
import { useWorkbench, useWorkbenchStore } from '../state/store.ts';
import { IconButton } from '../widgets/icon.tsx';

interface Props {
  tab: string;
  icon: ReactNode;
  name: string;
  detail?: string;
  /** What else goes when it is deleted. */
  along?: string;
}

export function SidebarEntry({ tab, icon, name, detail, along = '' }: Props): ReactNode {
  const { showTab, startRenaming, rename, remove } = useWorkbenchStore().getState();
  const active = useWorkbench((state) => state.activeTab === tab);
  const renaming = useWorkbench((state) => state.renaming === tab);
  const link = useRef<HTMLButtonElement>(null);
  const renameOnClose = useRef(false);
  useEffect(() => {
    if (active) link.current?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  /** The focus goes to the control above, so that the keyboard keeps its place. */
  function removeByKey(): void {
    const stops = [
      ...(link.current?.closest('nav')?.querySelectorAll<HTMLElement>('.link, .panel-title button') ?? []),
    ];
    stops[stops.findIndex((stop) => stop === link.current) - 1]?.focus();
    void remove(tab);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'F2') startRenaming(tab);
    else if (event.key !== 'Delete' && !(event.key === 'Backspace' && event.metaKey)) return;
    else if (!event.repeat) removeByKey();
    event.preventDefault();
  }

  /** The field's loss of the focus ends the renaming. */
  function onFieldKey(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    if (event.key === 'Escape') event.currentTarget.value = name;
    event.preventDefault();
    link.current?.focus();
  }

  function onMenuClosed(event: Event): void {
    if (!renameOnClose.current) return;
    renameOnClose.current = false;
    event.preventDefault();
    startRenaming(tab);
  }

  return (
    <div className="entry">
      <ContextMenu.Root modal={false}>
        <ContextMenu.Trigger asChild>
          <button
            ref={link}
            className="link"
            title={name}
            aria-current={active}
            aria-keyshortcuts="F2 Delete"
            onClick={() => showTab(tab)}
            onDoubleClick={() => startRenaming(tab)}
            onKeyDown={onKeyDown}
          >
            {icon}
            <span className="name">{name}</span>
            <span className="detail">{detail}</span>
          </button>
        </ContextMenu.Trigger>
        <ContextMenu.Portal>
          <ContextMenu.Content className="menu" onCloseAutoFocus={onMenuClosed}>
            <ContextMenu.Item onSelect={() => (renameOnClose.current = true)}>
              Rename <kbd aria-hidden="true">F2</kbd>
            </ContextMenu.Item>
            <ContextMenu.Item onSelect={() => remove(tab)}>
              Delete <kbd aria-hidden="true">Delete</kbd>
            </ContextMenu.Item>
          </ContextMenu.Content>
        </ContextMenu.Portal>
      </ContextMenu.Root>
      {renaming ? (
        <input
          type="text"
          aria-label="New name"
          autoFocus
          maxLength={300}
          defaultValue={name}
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => rename(tab, target.value)}
          onKeyDown={onFieldKey}
        />
      ) : (
        <IconButton icon="trash" label={`Delete ${name}${along}`} tabIndex={-1} onClick={() => remove(tab)} />
      )}
    </div>
  );
}
