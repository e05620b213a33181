import { useRef, type ReactNode } from 'react';
import { DropdownMenu } from 'radix-ui';
import { Icon } from '../../widgets/icon.tsx';
import { addStep, nextId } from './draft.ts';
import type { Editing } from './editing.ts';
import { focusCard } from './step-card.tsx';

export function AddStep({ editing, after }: { editing: Editing; after: number }): ReactNode {
  const { draft, kinds, edit, select } = editing;
  const added = useRef<number>(undefined);

  function add(kind: string): void {
    select((added.current = nextId(draft)));
    edit((now) => addStep(now, after + 1, { name: kind, kind }));
  }

  function focusAdded(event: Event): void {
    if (added.current === undefined) return;
    event.preventDefault();
    focusCard(added.current);
    added.current = undefined;
  }

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button">
        <Icon name="plus" />
        Add a step
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="menu step-kinds" align="start" sideOffset={4} onCloseAutoFocus={focusAdded}>
        {kinds.map(({ kind, title, description }) => (
          <DropdownMenu.Item key={kind} textValue={title} aria-label={title} onSelect={() => add(kind)}>
            <span>{title}</span>
            <span className="quiet name">{description}</span>
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
