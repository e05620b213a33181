import { useEffect, useRef, useState, type ReactNode, type SubmitEvent } from 'react';
import type { DatasetInfo } from '../../../engine/api/protocol.ts';
import { useWorkbenchStore } from '../../state/store.ts';
import { Dialog } from '../../widgets/dialog.tsx';
import { Icon } from '../../widgets/icon.tsx';
import { databaseUrl, NO_ADDRESS } from './database-url.ts';
import { Labelled, PasswordField, passwordsIn, PASSWORDS_NOTE } from './password-field.tsx';

/** The data set is added only once its first row has been read. */
export function DatabaseDialog({ close }: { close(): void }): ReactNode {
  const store = useWorkbenchStore();
  const [shape, setShape] = useState({ kind: 'postgres', read: 'table', tls: 'off', tunnel: 'none' });
  const [error, setError] = useState<string>();
  const [busy, setBusy] = useState(false);
  const stop = useRef<AbortController>(undefined);
  useEffect(() => () => stop.current?.abort(), []);

  async function connect(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (busy) return;
    const form = new FormData(event.currentTarget);
    const fields = Object.keys(NO_ADDRESS).map((name) => [name, form.get(name) ?? '']);
    const { engine, showTab } = store.getState();
    const { signal } = (stop.current = new AbortController());
    setBusy(true);
    setError(undefined);
    try {
      const body = { url: databaseUrl(Object.fromEntries(fields)), passwords: passwordsIn(form) };
      const dataset = await engine.request<DatasetInfo>('POST', 'datasets/database', body, signal);
      close();
      showTab(dataset.id);
    } catch (cause) {
      setError((cause as Error).message);
      setBusy(false);
    }
  }

  const choice = (name: keyof typeof shape, label: string, titles: Record<string, string>): ReactNode => (
    <Labelled label={label}>
      {(id) => (
        <select
          {...{ id, name }}
          value={shape[name]}
          onChange={({ target }) => setShape({ ...shape, [name]: target.value })}
        >
          {Object.entries(titles).map(([value, title]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
  const text = (name: keyof typeof NO_ADDRESS, label: string, placeholder = '', required = false): ReactNode => (
    <Labelled key={name} label={label}>
      {(id) => (
        <input
          type="text"
          {...{ id, name, placeholder, required }}
          defaultValue={NO_ADDRESS[name]}
          spellCheck={false}
        />
      )}
    </Labelled>
  );

  return (
    <Dialog title="Open a database" className="database-dialog" onClose={close}>
      <form id="database-form" className="body field-rows" autoComplete="off" onSubmit={connect}>
        {choice('kind', 'Kind', { postgres: 'PostgreSQL', mysql: 'MariaDB or MySQL' })}
        {text('host', 'Host', '', true)}
        {text('port', 'Port', shape.kind === 'postgres' ? '5432' : '3306')}
        {text('database', 'Database', '', true)}
        {text('user', 'User', '', true)}
        <PasswordField name="database" label="Password" />
        {choice('read', 'Read', { table: 'A table', query: 'A query' })}
        {shape.read === 'table' ? (
          text('table', 'Table', 'orders, or sales.orders', true)
        ) : (
          <Labelled label="Query">
            {(id) => <textarea id={id} name="query" rows={3} required placeholder="SELECT …" spellCheck={false} />}
          </Labelled>
        )}
        {choice('tls', 'TLS', {
          off: 'Off',
          on: 'On, checking the certificate',
          unverified: 'On, without checking it',
        })}
        {shape.tls === 'on' && text('tls_ca', 'Authorities', 'The full path of a PEM file, if not the usual ones')}
        {choice('tunnel', 'SSH tunnel', {
          none: 'None',
          password: 'With a password or the agent',
          key: 'With a key file',
        })}
        {shape.tunnel !== 'none' && (
          <>
            {text('ssh', 'SSH login', 'user@host, or user@host:port', true)}
            {shape.tunnel === 'key' && text('ssh_key', 'Key file', '~/.ssh/id_ed25519', true)}
            <PasswordField name="ssh" label={shape.tunnel === 'key' ? 'Key passphrase' : 'SSH password'} />
            {text('ssh_fingerprint', 'Host key', 'SHA256:…, if it is not in ~/.ssh/known_hosts')}
          </>
        )}
        <p className="quiet">{PASSWORDS_NOTE}</p>
      </form>
      {error && (
        <p className="doubt" role="alert">
          <Icon name="warning" />
          {error}
        </p>
      )}
      <footer>
        <button className="button" onClick={close}>
          Cancel
        </button>
        <button className="button primary" form="database-form" aria-disabled={busy}>
          {busy ? 'Connecting…' : 'Connect'}
        </button>
      </footer>
    </Dialog>
  );
}
