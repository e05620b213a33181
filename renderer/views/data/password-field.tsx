import { useId, type ReactNode } from 'react';
import type { Passwords } from '../../../engine/api/dataset-protocol.ts';

export const PASSWORDS_NOTE =
  'Passwords stay in memory until Adit quits, and are never saved. For one left empty, Adit looks in the environment and the keychain.';

/** A row of a `.field-rows` form. */
export function Labelled({ label, children }: { label: string; children(id: string): ReactNode }): ReactNode {
  const id = useId();
  return (
    <>
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </>
  );
}

/** It is not controlled, so that what is typed enters no state and no attribute. */
export function PasswordField({ name, label }: { name: keyof Passwords; label: string }): ReactNode {
  return (
    <Labelled label={label}>
      {(id) => <input id={id} type="password" name={`${name}-password`} autoComplete="off" />}
    </Labelled>
  );
}

export function passwordsIn(form: FormData): Passwords {
  return { database: String(form.get('database-password') ?? ''), ssh: String(form.get('ssh-password') ?? '') };
}
