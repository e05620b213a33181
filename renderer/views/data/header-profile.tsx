import type { ReactNode } from 'react';
import type { ColumnProfile } from '../../../engine/table/duck/duck.ts';
import { formatPercent } from '../../widgets/format.ts';

/** Until the profile is there, the type alone. */
export function HeaderProfile({
  type,
  column,
  rowCount,
}: {
  type: string;
  column?: ColumnProfile;
  rowCount: number;
}): ReactNode {
  const { histogram = [], missing = 0 } = column ?? {};
  const most = Math.max(1, ...histogram.map(({ count }) => count));
  return (
    <div className="header-profile" title="Show this column's profile and filter">
      <span>
        {column?.type ?? type}
        {missing > 0 && ` · ${formatPercent(missing / rowCount)} missing`}
      </span>
      <svg viewBox={`0 0 ${Math.max(6, histogram.length)} 1`} preserveAspectRatio="none" aria-hidden="true">
        {histogram.map(({ count }, at) => {
          const height = count && Math.max(0.08, count / most);
          return <rect key={at} x={at} y={1 - height} width={0.85} height={height} />;
        })}
      </svg>
    </div>
  );
}
