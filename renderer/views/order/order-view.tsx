import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { TableInfo } from '../../../engine/api/protocol.ts';
import { useWorkbench } from '../../state/store.ts';
import { formatCount, formatPercent } from '../../widgets/format.ts';
import type { View } from '../view.ts';
import { MatrixFigure } from './matrix-figure.tsx';
import { loadPicture, shadeOf, type Picture } from './picture.ts';
import { WeightCurve } from './weight-curve.tsx';

/** The shades between which the ink runs. Averaged tiles differ little, and in baskets are all faint. */
function shadeRange({ before, after }: Picture): [number, number] {
  const shades = Float64Array.from([...before, ...after], shadeOf).sort();
  const [least, most] = [shades[0], shades[shades.length - 1]];
  const nearlyMost = shades[Math.floor(0.99 * shades.length)];
  if (nearlyMost > least) return [least, nearlyMost];
  return [0, most || 1];
}

function Figures({ picture }: { picture: Picture }): ReactNode {
  const { before, after, curve, outliers, kernel } = picture;
  const [least, most] = useMemo(() => shadeRange(picture), [picture]);
  const inkOf = useMemo(() => (shade: number) => Math.min(1, (shade - least) / (most - least)), [least, most]);
  return (
    <>
      <MatrixFigure title="Before" tiles={before} inkOf={inkOf} outliers={outliers.map(({ row }) => row)} />
      <MatrixFigure
        title="After"
        tiles={after}
        inkOf={inkOf}
        outliers={outliers.map(({ position }) => position)}
        kernel={kernel}
      />
      <WeightCurve curve={curve} />
      <ul className="order-legend" aria-label="Legend">
        <li>
          {before[0].present === undefined ? 'Commonness of values:' : 'Filled cells:'} {formatPercent(least)}{' '}
          <i className="order-ramp" /> {formatPercent(most)}
          {most < 1 && ' or more'}
        </li>
        {kernel && (
          <>
            <li>
              <i className="order-kernel" /> Kernel rows
            </li>
            <li>
              <i className="order-kernel-columns" /> Kernel columns
            </li>
          </>
        )}
        {outliers.length > 0 && (
          <li>
            <i className="order-outlier" /> Outlier
          </li>
        )}
      </ul>
    </>
  );
}

function Overview({ tables }: { tables: Record<string, TableInfo> }): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const [loaded, setLoaded] = useState<{ id: string; picture?: Picture; problem?: string }>();
  const { id, rowCount } = tables.matrix;
  const shown = loaded?.id === id ? loaded : undefined;

  useEffect(() => {
    if (shown || rowCount === 0) return;
    let current = true;
    loadPicture(engine, tables).then(
      (picture) => current && setLoaded({ id, picture }),
      ({ message }: Error) => current && setLoaded({ id, problem: message }),
    );
    return () => void (current = false);
  }, [engine, tables, id, rowCount, shown]);

  if (rowCount === 0) return null;
  return (
    <section className="order-overview" aria-label="Overview" aria-busy={!shown}>
      {shown?.picture ? (
        <Figures picture={shown.picture} />
      ) : (
        <p role={shown ? 'alert' : 'status'}>{shown?.problem ?? 'Drawing the matrix…'}</p>
      )}
    </section>
  );
}

const kernel = { text: (cell: unknown): string => (cell ? 'yes' : 'no') };

export const orderView: View = {
  Overview,
  columns: {
    rows: { kernel },
    columns: { kernel, name: { grows: true } },
    curve: { kernel },
    outliers: {
      rarest: { title: 'rarest items', grows: true },
      rarest_count: { title: 'rarest in', text: (cell) => formatCount(Number(cell), 'row') },
    },
  },
  empty: {
    rows: 'The input has no rows to order.',
    outliers: 'Raise --outliers to list the least typical rows.',
  },
};
