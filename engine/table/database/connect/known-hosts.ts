// The format is that of sshd(8), under SSH_KNOWN_HOSTS FILE FORMAT.
import { createHash, createHmac } from 'node:crypto';
import type { Login } from '../url.ts';

export interface KnownKey {
  type: string;
  key: Buffer;
  line: number;
  revoked: boolean;
}

export const knownName = ({ host, port }: Login): string => (port === 22 ? host : `[${host}]:${port}`);

export const fingerprintOf = (key: Buffer): string =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=$/, '')}`;

export const typeOfKey = (key: Buffer): string => key.toString('latin1', 4, 4 + key.readUInt32BE(0));

/** The file's keys for this host. Certificate authorities are passed over, since the SSH library takes no certificates. */
export function knownKeys(text: string, name: string): KnownKey[] {
  return text.split('\n').flatMap((written, at) => {
    const [, marker, hosts, type, key] = /^\s*(?:(@revoked)\s+)?([^\s#@]\S*)\s+(\S+)\s+(\S+)/.exec(written) ?? [];
    if (!key || !namesHost(hosts, name)) return [];
    return [{ type, key: Buffer.from(key, 'base64'), line: at + 1, revoked: marker !== undefined }];
  });
}

function namesHost(hosts: string, name: string): boolean {
  if (hosts.startsWith('|1|')) {
    const [salt, hash] = hosts.slice(3).split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  }
  const matching = hosts.split(',').filter((pattern) => wildcards(pattern.replace(/^!/, '')).test(name));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}

function wildcards(pattern: string): RegExp {
  const escaped = pattern.replace(/[^\w*?-]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'i');
}
