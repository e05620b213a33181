import { app, session, type Session } from 'electron';
import type { Page } from './page.ts';

type Allows = (permission: string, asker: { isMainFrame: boolean; requestingUrl?: string }) => boolean;

/** Call it before the first window is made. The page's content security policy comes from the engine's server. */
export function setupSecurity(page: Page): void {
  lockDown(
    session.defaultSession,
    (permission, { isMainFrame, requestingUrl }) =>
      permission === 'clipboard-sanitized-write' && isMainFrame && page.isAt(requestingUrl),
  );
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => {
      // The page's own `location.reload()` arrives here too.
      if (event.url !== contents.getURL()) event.preventDefault();
    });
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function lockDown(locked: Session, allows: Allows): void {
  locked.setPermissionRequestHandler((_contents, permission, answer, asker) => answer(allows(permission, asker)));
  locked.setPermissionCheckHandler((_contents, permission, _origin, asker) => allows(permission, asker));
  // The spell checker would download a dictionary for each of its languages.
  locked.setSpellCheckerEnabled(false);
  locked.setSpellCheckerLanguages([]);
}
