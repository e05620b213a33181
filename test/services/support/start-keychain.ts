import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { locate, run } from './processes.ts';

/** GNOME Keyring as the Secret Service of a bus of its own, which starts nothing by itself. */
export async function startKeychain(stage) {
  const folder = stage.folder('keychain');
  const bus = `unix:path=${join(folder, 'bus')}`;
  const config = join(folder, 'bus.conf');
  const policy = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
  writeFileSync(config, `<busconfig><listen>${bus}</listen><policy context="default">${policy}</policy></busconfig>`);
  await stage.serve(locate('dbus-daemon', 'dbus'), ['--nofork', '--print-address', `--config-file=${config}`], {
    ready: (log) => log.match(/guid=/)[0],
  });

  const env = { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder, DBUS_SESSION_BUS_ADDRESS: bus };
  const ask = ['--print-reply', '--dest=org.freedesktop.secrets', '/org/freedesktop/secrets'];
  await stage.serve(
    locate('gnome-keyring-daemon', 'gnome-keyring'),
    ['--foreground', '--unlock', '--components=secrets'],
    {
      env,
      input: 'unlocks the test keyring',
      ready: () =>
        run(locate('dbus-send', 'dbus'), [...ask, 'org.freedesktop.Secret.Service.ReadAlias', 'string:default'], {
          env,
        }).match(/login/)[0],
    },
  );
  return { bus, folder };
}
