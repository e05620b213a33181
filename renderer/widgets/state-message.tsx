import type { ReactNode } from 'react';
import { Icon, type IconName } from './icon.tsx';

interface Props {
  icon: IconName;
  title: string;
  /** What happened, and what to do next. */
  children?: ReactNode;
}

/** Fills a view that is empty, loading or has failed. */
export function StateMessage({ icon, title, children }: Props): ReactNode {
  return (
    <div className="state-message" role={icon === 'warning' ? 'alert' : 'status'}>
      <Icon name={icon} />
      <h2>{title}</h2>
      {children}
    </div>
  );
}
