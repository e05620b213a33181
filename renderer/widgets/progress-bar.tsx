import type { ReactNode } from 'react';
import { Progress } from 'radix-ui';

export function ProgressBar({ label, fraction }: { label: string; fraction: number }): ReactNode {
  const percent = Math.round(fraction * 100);
  return (
    <Progress.Root className="progress" aria-label={label} value={percent}>
      <Progress.Indicator style={{ width: `${percent}%` }} />
    </Progress.Root>
  );
}
