import { useEffect, useId, useRef, type ReactNode } from 'react';

interface Props {
  title: string;
  className?: string;
  /** On Escape. */
  onClose(): void;
  /** Usually a `.body` and a `footer`. The one marked `data-autofocus` gets the focus, or else the first control. */
  children: ReactNode;
}

/** A modal dialog, which gives the focus back when it goes. */
export function Dialog({ title, className = '', onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    const shown = dialog.current;
    shown?.showModal();
    shown?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      shown?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      aria-labelledby={titleId}
      onCancel={({ target }) => target === dialog.current && onClose()}
    >
      <h1 id={titleId}>{title}</h1>
      {children}
    </dialog>
  );
}
