import type { ReactNode } from 'react';
import { DropdownMenu } from 'radix-ui';
import type { ExportFormat, Selection, TableInfo } from '../../../engine/api/protocol.ts';
import { useWorkbench } from '../../state/store.ts';
import { Icon } from '../../widgets/icon.tsx';

/** Saves every row that passes the filter, in the order shown. */
export function TableExport({
  name,
  table,
  selection,
}: {
  name: string;
  table: TableInfo;
  selection: Selection;
}): ReactNode {
  const host = useWorkbench((state) => state.host);
  const attempt = useWorkbench((state) => state.attempt);
  const save = ({ format, extension }: ExportFormat): Promise<void> =>
    attempt(async () => {
      const place = await host.save(table.id, `${name.replace(/\.\w+$/, '')}-rows${extension}`, format, selection);
      return place ? `Exported the rows to ${place}.` : undefined;
    }, 'Exporting…');
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button table-export">
        <Icon name="download" />
        Export rows
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          {table.formats.map((format) => (
            <DropdownMenu.Item key={format.format} onSelect={() => save(format)}>
              As {format.title}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
