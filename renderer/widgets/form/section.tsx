import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Collapsible } from 'radix-ui';
import { Icon } from '../icon.tsx';

interface Props {
  title: string;
  /** How many of its options are not at their defaults, which shows even when it is folded. */
  changes: number;
  startsOpen: boolean;
  /** Unfolds it, each time that it turns true. */
  needed: boolean;
  children: ReactNode;
}

export function Section({ title, changes, startsOpen, needed, children }: Props): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState<boolean>();
  const [wasNeeded, setWasNeeded] = useState(false);
  if (needed !== wasNeeded) {
    setWasNeeded(needed);
    if (needed && !(open ?? startsOpen)) setOpen(true);
  }
  useEffect(() => {
    // Radix draws the fields in a second pass.
    if (open) requestAnimationFrame(() => root.current?.scrollIntoView({ block: 'nearest' }));
  }, [open]);

  return (
    <Collapsible.Root ref={root} className="section" open={open ?? startsOpen} onOpenChange={setOpen}>
      <Collapsible.Trigger className="section-title">
        <Icon name="right" />
        {title}
        {changes > 0 && <span className="badge">{changes} set</span>}
      </Collapsible.Trigger>
      <Collapsible.Content>{children}</Collapsible.Content>
    </Collapsible.Root>
  );
}
