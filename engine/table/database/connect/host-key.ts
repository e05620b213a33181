import { readFile } from 'node:fs/promises';
import type { ServerHostKeyAlgorithm } from 'ssh2';
import { InputError } from '../../../errors.ts';
import { fileError } from '../../file-errors.ts';
import { hostAndPort, type SshAddress } from '../address.ts';
import { fingerprintOf, knownKeys, knownName, typeOfKey, type KnownKey } from './known-hosts.ts';

/** The signatures that prove each type of key, best first. None rests on SHA-1. */
const ALGORITHMS: Record<string, ServerHostKeyAlgorithm[]> = {
  'ssh-ed25519': ['ssh-ed25519'],
  'ecdsa-sha2-nistp256': ['ecdsa-sha2-nistp256'],
  'ecdsa-sha2-nistp384': ['ecdsa-sha2-nistp384'],
  'ecdsa-sha2-nistp521': ['ecdsa-sha2-nistp521'],
  'ssh-rsa': ['rsa-sha2-512', 'rsa-sha2-256'],
};

/** Decides whether a host is the one that the user means. */
export class HostKeyCheck {
  /** Why the first key that was shown was refused. */
  refusal: InputError | undefined;
  private readonly refusedTypes = new Set<string>();

  private constructor(
    private readonly ssh: SshAddress,
    private readonly known: readonly KnownKey[],
  ) {}

  static async of(ssh: SshAddress): Promise<HostKeyCheck> {
    const text = await readFile(ssh.knownHosts, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return '';
      throw fileError(error, 'read', ssh.knownHosts);
    });
    return new HostKeyCheck(ssh, knownKeys(text, knownName(ssh)));
  }

  /** A host has several keys and shows one, so the types that are known for it are asked for first. */
  algorithms(): ServerHostKeyAlgorithm[] {
    const isKnown = (type: string): number => Number(this.known.some((one) => one.type === type && !one.revoked));
    const types = Object.keys(ALGORITHMS).filter((type) => !this.refusedTypes.has(type));
    return types.sort((a, b) => isKnown(b) - isKnown(a)).flatMap((type) => ALGORITHMS[type]);
  }

  accepts(key: Buffer): boolean {
    const fault = this.faultOf(key);
    if (!fault) return true;
    this.refusal ??= new InputError(fault);
    this.refusedTypes.add(typeOfKey(key));
    return false;
  }

  private faultOf(key: Buffer): string | undefined {
    const { knownHosts, fingerprint: pinned } = this.ssh;
    const host = hostAndPort(this.ssh);
    const fingerprint = fingerprintOf(key);
    const shown = `the ${typeOfKey(key)} key ${fingerprint}`;
    const same = this.known.filter((one) => one.key.equals(key));
    const revoked = same.find((one) => one.revoked);
    if (revoked) {
      return `The SSH host ${host} shows ${shown}, which is REVOKED in ${knownHosts}, line ${revoked.line}. Tell its administrator.`;
    }
    if (pinned ? pinned === fingerprint : same.length > 0) return undefined;

    const trusted = this.known.filter((one) => !one.revoked);
    const expected = trusted.find(({ type }) => type === typeOfKey(key)) ?? trusted.at(0);
    const source = pinned ? 'ssh_fingerprint' : expected && `${knownHosts}, line ${expected.line}`;
    if (source) {
      return (
        `THE SSH HOST KEY OF ${host} HAS CHANGED. Someone may be intercepting the connection, so no password was sent. ` +
        `It shows ${shown}, and not the one in ${source}. Correct that only if its administrator confirms the new key.`
      );
    }
    return (
      `The SSH host ${host} is not in ${knownHosts}. It shows ${shown}. If its administrator confirms that, ` +
      `add &ssh_fingerprint=${fingerprint} to the URL, or accept the key by logging in once with ssh.`
    );
  }
}
