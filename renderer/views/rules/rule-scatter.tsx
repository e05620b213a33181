import { useCallback, type ReactNode } from 'react';
import { useWorkbench } from '../../state/store.ts';
import { withRange } from '../../widgets/filter/filters.ts';
import { RangeFields } from '../../widgets/filter/range-fields.tsx';
import { formatCount, formatNumber } from '../../widgets/format.ts';
import { colorExtent, ScatterPlot } from '../../widgets/scatter-plot.tsx';
import { StateMessage } from '../../widgets/state-message.tsx';
import { useAnswer } from '../../widgets/use-answer.ts';
import type { PanelProps } from '../view.ts';

const AXES = { x: 'support', y: 'confidence', color: 'lift' };

export function RuleScatter({ table: { id }, columns, selection, filter, onFilter }: PanelProps): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  // The plot ignores the brush's own ranges, so that what lies outside it stays in sight.
  const unbrushed = JSON.stringify(withRange(withRange(selection.filter ?? {}, AXES.x), AXES.y));
  const { value, error } = useAnswer(
    useCallback((signal) => engine.scatter(id, AXES, JSON.parse(unbrushed), signal), [engine, id, unbrushed]),
  );
  if (!value) return <StateMessage icon={error ? 'warning' : 'busy'} title={error ?? 'Plotting…'} />;

  const { points, rowCount, binned } = value;
  const [lowest, highest] = colorExtent(points);
  const rules = formatCount(rowCount, 'rule');
  return (
    <div className="scatter">
      <ScatterPlot
        axes={AXES}
        points={points}
        brush={{ x: filter.ranges?.[AXES.x], y: filter.ranges?.[AXES.y] }}
        onBrush={({ x, y }) => onFilter(withRange(withRange(filter, AXES.x, x), AXES.y, y))}
      />
      <div className="side">
        <p>
          <b>{binned ? `${rules} in ${formatCount(points.length, 'bin')}.` : `${rules}.`}</b>{' '}
          <span className="quiet">
            {binned && 'A dot is the mean of its bin, and grows with its rules. '}Drag to filter; click to undo.
          </span>
        </p>
        {points.length > 0 && (
          <p className="legend">
            lift {formatNumber(lowest)} <span className="ramp" /> {formatNumber(highest)}
          </p>
        )}
        {columns
          .filter(({ name }) => name === AXES.x || name === AXES.y)
          .map((column) => (
            <RangeFields key={column.name} {...{ column, filter, onFilter }} />
          ))}
      </div>
    </div>
  );
}
