import type { ReactNode } from 'react';
import { DropdownMenu } from 'radix-ui';
import type { ReportFormat, ReportSpec } from '../../../engine/report/schema.ts';
import type { Engine } from '../../client/engine.ts';
import { useWorkbenchStore } from '../../state/store.ts';
import { Icon } from '../../widgets/icon.tsx';

const FORMATS = [
  ['html', 'HTML'],
  ['pdf', 'PDF'],
  ['md', 'Markdown'],
  ['xlsx', 'XLSX'],
] as const;

const fetchReport = (engine: Engine, spec: ReportSpec, format: ReportFormat, signal?: AbortSignal): Promise<Response> =>
  engine.send('reports', { method: 'POST', body: JSON.stringify({ spec, format }), signal });

export async function fetchHtml(engine: Engine, spec: ReportSpec, signal?: AbortSignal): Promise<string> {
  return (await fetchReport(engine, spec, 'html', signal)).text();
}

export function ExportMenu({ spec, print }: { spec: ReportSpec; print(html: string): void }): ReactNode {
  const { engine, host, attempt } = useWorkbenchStore().getState();

  async function save(format: ReportFormat | 'pdf'): Promise<string | null> {
    const stem = spec.title.replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ').slice(0, 80);
    const name = `${stem.trim() || 'Report'}.${format}`;
    if (format !== 'pdf') return host.saveFile(name, await (await fetchReport(engine, spec, format)).blob());
    const html = await fetchHtml(engine, spec);
    if (host.savePdf) return host.savePdf(name, html);
    print(html);
    return null;
  }

  const exportAs = (format: ReportFormat | 'pdf'): Promise<void> =>
    attempt(async () => {
      const place = await save(format);
      return place ? `Saved the report to ${place}.` : undefined;
    }, 'Making the report…');

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button primary">
        <Icon name="download" />
        Export
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          {FORMATS.map(([format, title]) => (
            <DropdownMenu.Item key={format} onSelect={() => exportAs(format)}>
              As {title}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
