import { useCallback, type ReactNode, type SubmitEvent } from 'react';
import type { AccessInfo } from '../../../engine/api/dataset-protocol.ts';
import type { DatasetInfo } from '../../../engine/api/protocol.ts';
import { EngineText } from '../../frame/engine-text.tsx';
import { useWorkbench } from '../../state/store.ts';
import { StateMessage } from '../../widgets/state-message.tsx';
import { unmasked } from '../../widgets/unmasked.ts';
import { useAnswer } from '../../widgets/use-answer.ts';
import { PasswordField, passwordsIn, PASSWORDS_NOTE } from './password-field.tsx';

/** A data set with no preview: it waits for the user's agreement, or it could not be read, as `message` says. */
export function Unread({ dataset: { id, name }, message }: { dataset: DatasetInfo; message: string }): ReactNode {
  const { engine, attempt, refreshPreview, openDialog } = useWorkbench((state) => state);
  const ask = useCallback(
    (signal: AbortSignal) => engine.request<AccessInfo>('GET', `datasets/${id}/access`, undefined, signal),
    [engine, id],
  );
  const { value: access, pending } = useAnswer(ask);
  if (pending) return <StateMessage icon="busy" title={`Reading ${name}…`} />;

  function agree(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const body = { reaches: access?.reaches, passwords: passwordsIn(new FormData(event.currentTarget)) };
    void attempt(() => engine.request('POST', `datasets/${id}/access`, body).then(() => refreshPreview(id)));
  }

  const form = access && access.reaches.length > 0 && (
    <form className="access field-rows" onSubmit={agree}>
      <ul aria-label="What it reaches">
        {access.reaches.map((part, at) => (
          <li key={at}>{unmasked(part)}</li>
        ))}
      </ul>
      {access.passwords.database && <PasswordField name="database" label="Password" />}
      {access.passwords.ssh && <PasswordField name="ssh" label="SSH password or passphrase" />}
      {access.passwords.database && <p className="quiet">{PASSWORDS_NOTE}</p>}
      <button className="button primary">{access.agreed ? 'Try again' : 'Agree and connect'}</button>
    </form>
  );
  if (access?.agreed === false) {
    return (
      <StateMessage icon="info" title={`May ${name} reach a server?`}>
        <p>A workspace may come from someone else, so nothing has been contacted. Reading this data set would use:</p>
        {form}
      </StateMessage>
    );
  }
  return (
    <StateMessage icon="warning" title={`This ${form ? 'data set' : 'file'} could not be read`}>
      <p>
        <EngineText>{message}</EngineText>
      </p>
      {form}
      <button className={form ? 'button' : 'button primary'} onClick={() => openDialog('import', { dataset: id })}>
        Import settings…
      </button>
    </StateMessage>
  );
}
