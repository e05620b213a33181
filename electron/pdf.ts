import { randomUUID } from 'node:crypto';
import { app, BrowserWindow, session } from 'electron';
import { lockDown } from './security.ts';

/** The countries that print on Letter, by Unicode's locale data. */
const LETTER = ['BZ', 'CA', 'CL', 'CO', 'CR', 'GT', 'MX', 'NI', 'PA', 'PH', 'PR', 'SV', 'US', 'VE'];
const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
};

/** Prints HTML in a hidden window that runs no script, and whose session can load nothing but that HTML. */
export class PdfPrinter {
  /** With no `persist:` in its name, it stays in memory. */
  private readonly session = session.fromPartition('pdf');
  /** By address. A data: address would hold only 2 MB, and a file would leave the report on the disk. */
  private readonly documents = new Map<string, string>();

  constructor() {
    lockDown(this.session, () => false);
    this.session.protocol.handle('https', ({ url }) => new Response(this.documents.get(url), { headers: HEADERS }));
    this.session.webRequest.onBeforeRequest(({ url }, answer) =>
      answer({ cancel: !this.documents.has(url) && !url.startsWith('data:') }),
    );
  }

  async print(html: string): Promise<Uint8Array> {
    const url = `https://report.invalid/${randomUUID()}`;
    const window = new BrowserWindow({
      show: false,
      webPreferences: { session: this.session, sandbox: true, javascript: false, spellcheck: false },
    });
    this.documents.set(url, html);
    try {
      await window.loadURL(url);
      const pageSize = LETTER.includes(app.getLocaleCountryCode()) ? 'Letter' : 'A4';
      return await window.webContents.printToPDF({ pageSize, printBackground: true });
    } finally {
      this.documents.delete(url);
      window.destroy();
    }
  }
}
