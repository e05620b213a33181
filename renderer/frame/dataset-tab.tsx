import { useMemo, type ReactNode } from 'react';
import type { DatasetInfo, PreviewInfo } from '../../engine/api/protocol.ts';
import { useWorkbench } from '../state/store.ts';
import { formatBytes, formatCount } from '../widgets/format.ts';
import { plainColumns } from '../widgets/grid/columns.ts';
import { Icon } from '../widgets/icon.tsx';
import { StateMessage } from '../widgets/state-message.tsx';
import { EngineGrid } from './engine-grid.tsx';
import { EngineText, Notes } from './engine-text.tsx';

export function DatasetTab({ dataset }: { dataset: DatasetInfo }): ReactNode {
  const preview = useWorkbench((state) => state.previews[dataset.id]);
  if (preview?.state === 'ready') return <Preview dataset={dataset} preview={preview} />;
  if (preview?.state !== 'failed') return <StateMessage icon="busy" title={`Reading ${dataset.name}…`} />;
  return (
    <StateMessage icon="warning" title="This file could not be read">
      <p>
        <EngineText>{preview.message}</EngineText>
      </p>
      <p className="quiet">Change the options under Reading, on the right, or open another file.</p>
    </StateMessage>
  );
}

function Preview({ dataset, preview }: { dataset: DatasetInfo; preview: PreviewInfo }): ReactNode {
  const { table, whole, guesses } = preview;
  const columns = useMemo(() => plainColumns(table), [table]);
  const rows = `${whole ? '' : 'showing the first '}${formatCount(table.rowCount, 'row')}`;
  return (
    <>
      <header className="view-header">
        <h1>
          {dataset.name} {dataset.generated && <span className="badge">Generated data</span>}
        </h1>
        <p className="quiet">{[formatBytes(dataset.bytes), formatCount(columns.length, 'column'), rows].join(' · ')}</p>
        {guesses.length > 0 && (
          <ul className="chips" aria-label="What the reader detected" title="Detected. Override it under Reading.">
            {guesses.map(({ description, doubtful }) => (
              <li key={description}>
                {doubtful && <Icon name="warning" />}
                {description}
                {doubtful && ': unsure, so check it under Reading'}
              </li>
            ))}
          </ul>
        )}
      </header>
      <EngineGrid label="Preview" table={table} columns={columns} />
      <Notes notes={dataset.notes} />
    </>
  );
}
