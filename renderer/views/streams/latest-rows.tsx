import type { ReactNode } from 'react';
import type { Rows } from '../../../engine/stream/contract.ts';
import { isNumeric } from '../../../engine/report/schema.ts';
import { formatPlain } from '../../widgets/format.ts';
import { Awaited, StateMessage } from '../../widgets/state-message.tsx';
import { LiveTable } from './live-table.tsx';
import { usePolled } from './use-polled.ts';

interface Props {
  id: string;
  table: string;
  label: string;
  /** What to say while there are none. */
  empty: [title: string, advice: string];
}

/** The last rows of one of a stream's tables, the newest first. */
export function LatestRows({ id, table, label, empty }: Props): ReactNode {
  const { value, error } = usePolled<Rows>(id, `streams/${id}/rows/${table}`);
  if (!value) return <Awaited what="The rows" error={error} />;
  if (value.rows.length === 0) {
    const [title, advice] = empty;
    return (
      <StateMessage icon="info" title={title}>
        <p className="quiet">{advice}</p>
      </StateMessage>
    );
  }
  const columns = value.columns.map((column) => ({ title: column.name, numeric: isNumeric(column) }));
  const rows = value.rows.map((cells, key) => ({ key, cells: cells.map(formatPlain) }));
  return <LiveTable {...{ label, columns, rows }} />;
}
