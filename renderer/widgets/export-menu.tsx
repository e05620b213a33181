import type { ReactNode } from 'react';
import { DropdownMenu } from 'radix-ui';
import { Icon } from './icon.tsx';

interface Props<Format> {
  /** What would be exported, where that is not plain to see. */
  subject?: string;
  formats: readonly Format[];
  onChoose(format: Format): unknown;
  className?: string;
}

export function ExportMenu<Format extends { title: string }>(props: Props<Format>): ReactNode {
  const { subject, formats, onChoose, className = '' } = props;
  return (
    // A modal menu would add an inline style sheet, which the content security policy forbids.
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className={`button ${className}`} title="Export">
        <Icon name="download" />
        Export
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          {subject && <DropdownMenu.Label className="quiet menu-subject">{subject}</DropdownMenu.Label>}
          {formats.map((format) => (
            <DropdownMenu.Item key={format.title} onSelect={() => onChoose(format)}>
              As {format.title}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
