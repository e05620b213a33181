import { open } from 'node:fs/promises';
import { InputError } from '../../errors.ts';
import { grouped } from '../../words.ts';
import { needsGuard } from '../csv/formula-guard.ts';
import type { ReadOptions } from '../read-options.ts';
import { MOST_SPARSE_CELLS } from './limits.ts';
import type { Visit } from './visit.ts';

const FLUSH_CHARACTERS = 1 << 20;
const NEEDS_CARE = /[",\r\n\0]/;

/** Rows of untyped cells, and how much of their file they have taken so far. */
export interface Rows {
  rows: Iterable<readonly string[]>;
  fraction(): number;
}

/** The options under which a spool is read, whatever the user said of the file that it stands for. */
export function spoolOptions({ options, decimal }: Visit): ReadOptions {
  return {
    ...options,
    decimal,
    separator: ',',
    encoding: 'utf-8',
    quote: '"',
    escape: 'double',
    trailingSeparators: false,
  };
}

/** The same for a spool whose first row is the names that its format declared. */
export function declaredOptions(visit: Visit, asText: readonly string[] = []): ReadOptions {
  const types = [...asText.map((name) => `${name}=text`), ...(visit.options.types ?? [])];
  return { ...spoolOptions(visit), header: true, skip: 0, skipLast: 0, types };
}

/**
 * Writes rows to a temporary CSV. Every format with untyped cells goes on from there as text does, so that headers,
 * forms, types and missing values are decided in one place, and the same table gives the same items.
 */
export async function spool(name: string, { rows, fraction }: Rows, visit: Visit): Promise<string> {
  const spelled = (text: string): string => {
    // The reader takes one apostrophe off text that looks guarded.
    const cell = text.startsWith("'") && needsGuard(text) ? `'${text}` : text;
    if (!NEEDS_CARE.test(cell)) return cell;
    if (!cell.includes('\0')) return `"${cell.replaceAll('"', '""')}"`;
    throw new InputError(`${name}: a value holds the character U+0000, which no text may. Remove it.`);
  };
  const path = visit.standIn(name, '.csv');
  const file = await open(path, 'w');
  try {
    let text = '';
    for (const cells of rows) {
      if ((text += `${cells.map(spelled).join(',')}\n`).length < FLUSH_CHARACTERS) continue;
      await file.writeFile(text);
      text = '';
      await visit.context.progress('Reading', fraction());
    }
    await file.writeFile(text);
  } finally {
    await file.close();
  }
  return path;
}

export function checkCellCount(name: string, rows: number, columns: number, fix: string): void {
  if (rows * columns <= MOST_SPARSE_CELLS) return;
  throw new InputError(
    `${name}: ${grouped(rows)} rows of ${grouped(columns)} columns are more than the limit of ` +
      `${grouped(MOST_SPARSE_CELLS)} cells. ${fix}.`,
  );
}
