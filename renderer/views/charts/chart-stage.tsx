import { useMemo, useRef, useState, type ReactNode } from 'react';
import { chartRows, type ChartSpec, type Drawn } from '../../../engine/report/charts.ts';
import type { Filter } from '../../../engine/table/filter.ts';
import { useWorkbench } from '../../state/store.ts';
import { Chart } from '../../widgets/chart/chart.tsx';
import { asPng, asSvg } from '../../widgets/chart/pictures.ts';
import { formatInteger } from '../../widgets/format.ts';
import { Icon } from '../../widgets/icon.tsx';
import { StateMessage } from '../../widgets/state-message.tsx';
import { useSize } from '../../widgets/use-size.ts';
import { useChart, type ChartedTable } from './use-chart.ts';

const TYPING_PAUSE_MS = 120;
const NOTES_ROOM = 40;
const MOST_VALUES = 500;
const FORMATS = { SVG: asSvg, PNG: asPng };
const FILTERED = "Only the rows that pass the table's filter are drawn.";

const isInForce = (part: unknown): boolean =>
  typeof part === 'object' && part !== null ? Object.values(part).some(isInForce) : part !== undefined && part !== '';

interface Props {
  table: ChartedTable;
  spec: ChartSpec;
  filter?: Filter;
}

export function ChartStage({ table, spec, filter }: Props): ReactNode {
  const host = useWorkbench((state) => state.host);
  const attempt = useWorkbench((state) => state.attempt);
  const filtered = isInForce(filter);
  const { value, error, pending } = useChart(table, spec, filtered ? filter : undefined, TYPING_PAUSE_MS);
  const chart = useMemo(
    () => (value && filtered ? { ...value, data: { ...value.data, notes: [FILTERED, ...value.data.notes] } } : value),
    [value, filtered],
  );
  const [asValues, setAsValues] = useState(false);
  const stage = useRef<HTMLDivElement>(null);
  const { height } = useSize(stage);

  const save = (format: keyof typeof FORMATS): Promise<void> =>
    attempt(async () => {
      if (!chart) return;
      const name =
        chart.spec.title
          .replace(/[^\p{L}\p{N}]+/gu, '-')
          .replace(/^-|-$/g, '')
          .slice(0, 80) || 'chart';
      const place = await host.saveFile(`${name}.${format.toLowerCase()}`, await FORMATS[format](chart));
      return place ? `Saved to ${place}.` : undefined;
    });

  return (
    <div className="pane">
      <header className="chart-head">
        <h1 className="name">{spec.title}</h1>
        <div className="switch">
          <button aria-pressed={asValues} onClick={() => setAsValues(!asValues)}>
            Values
          </button>
        </div>
        {(['SVG', 'PNG'] as const).map((format) => (
          <button key={format} className="button" disabled={!chart || pending} onClick={() => save(format)}>
            <Icon name="download" />
            Save as {format}
          </button>
        ))}
      </header>
      <div ref={stage} className="chart-stage" role="region" aria-label="Chart" aria-busy={pending} tabIndex={0}>
        {error ? (
          <StateMessage icon="warning" title="The chart cannot be drawn">
            <p className="quiet">{error}</p>
          </StateMessage>
        ) : !chart ? (
          <StateMessage icon="busy" title="Drawing…" />
        ) : asValues ? (
          <Values {...chart} />
        ) : (
          <Chart {...chart} height={height - NOTES_ROOM} />
        )}
      </div>
    </div>
  );
}

function Values({ spec, data }: Drawn): ReactNode {
  const { head, rows } = chartRows(spec, data);
  const cut = rows.length > MOST_VALUES ? [`The first ${MOST_VALUES} of ${formatInteger(rows.length)} marks.`] : [];
  return (
    <table className="chart-values" aria-label="Values">
      <caption className="plot-notes">{[...cut, ...data.notes].join(' ')}</caption>
      <thead>
        <tr>
          {head.map((label, at) => (
            <th key={at}>{label || 'Group'}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.slice(0, MOST_VALUES).map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, at) => (
              <td key={at}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
