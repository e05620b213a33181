import { readFile } from 'node:fs/promises';
import ssh2, { type AnyAuthMethod } from 'ssh2';
import { InputError } from '../../../errors.ts';
import { fileError } from '../../file-errors.ts';
import type { SshAddress } from '../address.ts';
import { findSecret, sshSecret, type GivenSecrets } from '../secrets.ts';

const WINDOWS_AGENT = String.raw`\\.\pipe\openssh-ssh-agent`;

export interface SshLogin {
  /** To be tried in turn. */
  methods: AnyAuthMethod[];
  /** What to tell the user if the host takes none of them. */
  advice: string;
}

export async function sshLogin(ssh: SshAddress, given: GivenSecrets | undefined): Promise<SshLogin> {
  const { user: username, keyFile } = ssh;
  if (keyFile) {
    const key = await privateKey(ssh, keyFile, given);
    const advice = `Check the user, and that the public half of ${keyFile} is in that user's authorized_keys.`;
    return { methods: [{ type: 'publickey', username, key }], advice };
  }

  const { value: password, advice } = await findSecret(sshSecret(ssh), given);
  const methods: AnyAuthMethod[] = [{ type: 'none', username }];
  if (password !== undefined) {
    methods.push(
      { type: 'password', username, password },
      {
        type: 'keyboard-interactive',
        username,
        prompt: (_name, _help, _language, asked, answer) => answer(asked.map(({ echo }) => (echo ? '' : password))),
      },
    );
  }
  const agent = process.env.SSH_AUTH_SOCK || (process.platform === 'win32' ? WINDOWS_AGENT : undefined);
  if (agent) methods.push({ type: 'agent', username, agent });
  return { methods, advice: `${advice} To use a key, add ssh_key=FILE or load it into the SSH agent.` };
}

async function privateKey(ssh: SshAddress, file: string, given: GivenSecrets | undefined) {
  const bytes = await readFile(file).catch((error: unknown) => Promise.reject(fileError(error, 'read', file)));
  const plain = ssh2.utils.parseKey(bytes);
  if (!(plain instanceof Error) && plain.isPrivateKey()) return plain;
  if (!(plain instanceof Error) || !/passphrase/i.test(plain.message)) {
    throw new InputError(
      `${file} is not a private key in OpenSSH's format. Name the file without .pub, or convert it with ssh-keygen -p.`,
    );
  }
  const { value, advice } = await findSecret(sshSecret(ssh), given);
  const unlocked = ssh2.utils.parseKey(bytes, value);
  if (unlocked instanceof Error) throw new InputError(`Cannot unlock the key ${file}. ${advice}`);
  return unlocked;
}
