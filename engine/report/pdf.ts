// PDF without a window: a Chromium that is already on the machine prints the HTML.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { CancelledError, InputError } from '../errors.ts';
import { Scratch } from '../run/scratch.ts';

const LONGEST_PRINT_MS = 120_000;
const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge', 'chrome.exe'];
const OTHER_WAY = 'Or write .html, and print that from a browser.';

function findChromium(env: NodeJS.ProcessEnv): string | undefined {
  const { ADIT_CHROMIUM, PATH = '' } = env;
  if (ADIT_CHROMIUM) return ADIT_CHROMIUM;
  const onWindows = [env.ProgramFiles, env['ProgramFiles(x86)']].flatMap((folder) =>
    folder
      ? ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((path) =>
          join(folder, path),
        )
      : [],
  );
  const onMac = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
  );
  const onPath = PATH.split(delimiter).flatMap((folder) => (folder ? PROGRAMS.map((name) => join(folder, name)) : []));
  return [...onPath, ...onWindows, ...onMac].find((path) => existsSync(path));
}

export async function printToPdf(html: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
  const program = findChromium(process.env);
  if (!program) {
    throw new InputError(
      `A PDF needs Chrome, Chromium or Edge. Install one, or name it in ADIT_CHROMIUM. ${OTHER_WAY}`,
    );
  }
  const scratch = new Scratch();
  const [page, pdf, profile] = ['report.html', 'report.pdf', 'profile'].map((name) => join(scratch.folder, name));
  const flags = ['--headless', '--no-pdf-header-footer', '--disable-background-networking', '--no-first-run'];
  // Chromium will not start its sandbox as root, as in most containers. The page is ours, and holds no script.
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  try {
    await writeFile(page, html);
    const places = [`--user-data-dir=${profile}`, `--print-to-pdf=${pdf}`, pathToFileURL(page).href];
    await promisify(execFile)(program, [...flags, ...places], { signal, timeout: LONGEST_PRINT_MS });
    return await readFile(pdf);
  } catch {
    if (signal.aborted) throw new CancelledError();
    throw new InputError(
      `${program} made no PDF. Name another Chrome, Chromium or Edge in ADIT_CHROMIUM. ${OTHER_WAY}`,
    );
  } finally {
    await scratch.remove();
  }
}
