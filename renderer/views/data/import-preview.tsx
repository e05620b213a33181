import { useMemo, type ReactNode } from 'react';
import type { TrialInfo } from '../../../engine/api/dataset-protocol.ts';
import { EngineGrid } from '../../frame/engine-grid.tsx';
import { plainColumns } from '../../widgets/grid/columns.ts';

const TYPES = ['text', 'integer', 'number', 'boolean', 'date', 'timestamp'];

interface Props {
  trial: TrialInfo;
  /** The option `types`: COLUMN=TYPE. */
  asked: string[];
  change(key: 'types', value?: string[]): void;
}

export function ImportPreview({ trial: { table, types }, asked, change }: Props): ReactNode {
  const columns = useMemo(() => plainColumns(table), [table]);

  function typeChoice(at: number): ReactNode {
    const { name } = columns[at];
    if (types[at] === 'list') return <span>list</span>;
    const own = asked.find((entry) => entry.slice(0, entry.lastIndexOf('=')) === name);
    function choose(type: string): void {
      const entries = [...asked.filter((entry) => entry !== own), ...(type ? [`${name}=${type}`] : [])];
      change('types', entries.length > 0 ? entries : undefined);
    }
    return (
      <select
        aria-label={`Type of ${name}`}
        value={own?.slice(name.length + 1) ?? ''}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="">{own ? 'Automatic' : `${types[at]} (auto)`}</option>
        {TYPES.map((type) => (
          <option key={type}>{type}</option>
        ))}
      </select>
    );
  }

  // The grid outlasts each preview, so that a choice of type keeps the focus.
  return <EngineGrid label="First rows" gridKey="trial" {...{ table, columns }} underTitle={typeChoice} />;
}
