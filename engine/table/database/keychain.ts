import type { AsyncEntry } from '@napi-rs/keyring';

/** Adit's entry of this name in the system's keychain. Throws where there is none, or its library is not installed. */
export async function keychain(id: string): Promise<AsyncEntry> {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  // Unless pinned, Linux falls back on the kernel's key store, which forgets everything at a restart.
  return new AsyncEntry('adit', id, { linux: { store: 'secret-service' } });
}
