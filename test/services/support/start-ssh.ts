import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { freePort, isRoot, locate, run } from './processes.ts';

const PRIVILEGE_FOLDER = '/run/sshd';

/** Only root can check a password, and only against a real account. It has no shell, and may only forward. */
function throwawayUser(stage, password) {
  const name = `adit-test-${randomBytes(4).toString('hex')}`;
  run(locate('useradd', 'passwd'), ['--system', '--no-create-home', '--home-dir=/', '--shell=/bin/false', name]);
  stage.undo.push(() => run(locate('userdel', 'passwd'), ['--force', name]));
  run(locate('chpasswd', 'passwd'), [], { input: `${name}:${password}\n` });
  return name;
}

export async function startSsh(stage) {
  const [sshd, keygen] = [locate('sshd', 'openssh-server'), locate('ssh-keygen', 'openssh-client')];
  const folder = stage.folder('sshd');
  const [password, passphrase] = [0, 1].map(() => `secret-${randomBytes(9).toString('hex')}`);
  const newKey = (name, type, lock = '') => {
    const file = join(folder, name);
    run(keygen, ['-q', '-t', type, '-a', '2', '-N', lock, '-C', name, '-f', file]);
    const fingerprint = run(keygen, ['-l', '-f', `${file}.pub`]).split(' ')[1];
    return { file, fingerprint, line: readFileSync(`${file}.pub`, 'utf8').trim() };
  };
  const hostKeys = Object.fromEntries(['ed25519', 'ecdsa', 'rsa'].map((type) => [type, newKey(`host-${type}`, type)]));
  const keys = {
    plain: newKey('plain', 'ed25519'),
    locked: newKey('locked', 'rsa', passphrase),
    stranger: newKey('stranger', 'ed25519'),
  };
  writeFileSync(join(folder, 'authorized'), `${keys.plain.line}\n${keys.locked.line}\n`, { mode: 0o644 });

  const user = isRoot ? throwawayUser(stage, password) : userInfo().username;
  if (isRoot && !existsSync(PRIVILEGE_FOLDER)) {
    mkdirSync(PRIVILEGE_FOLDER, { mode: 0o755 });
    stage.undo.push(() => rmdirSync(PRIVILEGE_FOLDER));
  }
  const port = await freePort();
  const settings = [
    ...Object.values(hostKeys).map(({ file }) => `HostKey ${file}`),
    ...[`ListenAddress 127.0.0.1:${port}`, `AllowUsers ${user}`, `AuthorizedKeysFile ${join(folder, 'authorized')}`],
    ...['PidFile none', 'UsePAM no', 'StrictModes no', 'MaxSessions 0', 'PermitOpen 127.0.0.1:*'],
  ];
  // Newer versions shut an address out after a few failed logins.
  const config = join(folder, 'config');
  writeFileSync(config, settings.join('\n'));
  const lenient = /^persourcepenalties/m.test(run(sshd, ['-T', '-f', config])) ? ['-o', 'PerSourcePenalties=no'] : [];
  await stage.serve(sshd, ['-D', '-e', '-f', config, ...lenient], { ready: (log) => log.match(/Server listening/)[0] });

  const agent = join(folder, 'agent');
  await stage.serve(locate('ssh-agent', 'openssh-client'), ['-D', '-a', agent], {
    ready: () => run('ssh-add', [keys.plain.file], { env: { ...process.env, SSH_AUTH_SOCK: agent } }),
  });
  return { port, user, password, passphrase, hostKeys, keys, agent };
}
