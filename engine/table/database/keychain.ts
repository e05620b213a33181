import type { AsyncEntry } from '@napi-rs/keyring';
import { shielded } from '../../run/shield.ts';

/** Uses Adit's entry of this name in the system's keychain. Throws where there is none, or no library for it. */
export function withKeychain<Result>(id: string, use: (entry: AsyncEntry) => Promise<Result>): Promise<Result> {
  return shielded(async () => {
    const { AsyncEntry } = await import('@napi-rs/keyring');
    // Unless pinned, Linux falls back on the kernel's key store, which forgets everything at a restart.
    return use(new AsyncEntry('adit', id, { linux: { store: 'secret-service' } }));
  });
}
