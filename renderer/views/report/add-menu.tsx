import type { ReactNode } from 'react';
import { DropdownMenu } from 'radix-ui';
import type { Section } from '../../../engine/report/schema.ts';
import { useWorkbench } from '../../state/store.ts';
import { Icon, type IconName } from '../../widgets/icon.tsx';
import { nameOf, offersOf, runsOf } from './draft.ts';

export const ICONS: Record<Section['kind'], IconName> = {
  note: 'info',
  summary: 'result',
  table: 'table',
  chart: 'chart',
};

export function AddMenu({ full, onAdd }: { full: boolean; onAdd(section: Section): void }): ReactNode {
  const state = useWorkbench((state) => state);
  return (
    <>
      <button type="button" className="button" disabled={full} onClick={() => onAdd({ kind: 'note', text: '' })}>
        <Icon name="plus" />
        Note
      </button>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger className="button" disabled={full}>
          <Icon name="plus" />
          From a run
        </DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="menu report-menu" align="start" sideOffset={4}>
            {runsOf(state.jobs)
              .reverse()
              .map((run) => (
                <DropdownMenu.Sub key={run.id}>
                  <DropdownMenu.SubTrigger>
                    <span className="name">{run.name}</span>
                    <Icon name="right" />
                  </DropdownMenu.SubTrigger>
                  <DropdownMenu.Portal>
                    <DropdownMenu.SubContent className="menu report-menu">
                      {offersOf(state, run).map((section, at) => (
                        <DropdownMenu.Item key={at} onSelect={() => onAdd(section)}>
                          <Icon name={ICONS[section.kind]} />
                          <span className="name">{nameOf(state, section)}</span>
                        </DropdownMenu.Item>
                      ))}
                    </DropdownMenu.SubContent>
                  </DropdownMenu.Portal>
                </DropdownMenu.Sub>
              ))}
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
    </>
  );
}
