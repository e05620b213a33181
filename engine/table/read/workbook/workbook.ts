import { readFile } from 'node:fs/promises';
import { read, type CellObject, type ParsingOptions, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { composed } from '../../../accents.ts';
import { InputError } from '../../../errors.ts';
import { listed, quoted } from '../../../words.ts';
import { readHead } from '../../file-head.ts';
import type { Guess } from '../../read-options.ts';
import type { InputFile } from '../input-file.ts';
import { sniff, SNIFFED_BYTES } from '../sniff.ts';
import { formatGuess, type Untyped } from '../source.ts';
import { spool, spoolOptions } from '../spool.ts';
import { TextChunks } from '../text-chunks.ts';
import type { Visit } from '../visit.ts';
import { checkSize, checkZip } from './check-zip.ts';
import { sheetRows } from './sheet-rows.ts';

/** Room for titles and empty rows, and enough rows to tell a header by. */
const SPARE_PREVIEW_ROWS = 1000;
/** `raw` keeps the text of an HTML table as it is. */
export const PARSING: ParsingOptions = {
  dense: true,
  raw: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
  sheetStubs: true,
};

/** One sheet of an XLSX, XLS, XLSB or ODS file, or of the HTML or XML that some programs save as .xls. */
export async function openWorkbook(file: InputFile, visit: Visit): Promise<Untyped> {
  const { name } = file;
  const { options, context } = visit;
  const { book, sheet, guesses, isMarkup } = await readSheet(file, visit).catch((error: unknown) =>
    refuseWorkbook(name, error),
  );
  const spelling = { is1904: !!book.Workbook?.WBProps?.date1904, numberCell: visit.numberCell };
  const { rows, warnings, quotedNumbers } = sheetRows(name, sheet, spelling);
  for (const warning of warnings) context.note('warning', warning);
  const path = await spool(name, { rows, fraction: () => 1 }, visit);
  return {
    name,
    path,
    options: spoolOptions(visit),
    // In HTML every cell is a string.
    quotedNumbers: isMarkup ? undefined : quotedNumbers,
    guesses: [...formatGuess('excel', 'a workbook', options), ...guesses],
  };
}

export function refuseWorkbook(name: string, error: unknown): never {
  if (error instanceof InputError) throw error;
  // SheetJS throws bare strings too.
  const message = error instanceof Error ? error.message : String(error);
  if (/password|encrypt/i.test(message)) throw new InputError(`${name} has a password. Save a copy without one.`);
  const [cause] = message.split(/[.\n] /);
  throw new InputError(`${name} is cut short or damaged, or is no workbook (${cause}). Copy or save it again.`);
}

async function readSheet(
  file: InputFile,
  visit: Visit,
): Promise<{ book: WorkBook; sheet: WorkSheet; guesses: Guess[]; isMarkup: boolean }> {
  const content = await contentOf(file, visit);
  const parse = (more: ParsingOptions): WorkBook =>
    read(content, { ...PARSING, type: typeof content === 'string' ? 'string' : 'buffer', ...more });
  const sheetRows = visit.isPreview ? visit.rows + SPARE_PREVIEW_ROWS : 0;
  const wanted = visit.options.sheet;

  // Most workbooks are read for their first sheet, and that reading also lists the others.
  const first = parse({ sheets: wanted ?? 0, sheetRows });
  const names = first.SheetNames;
  const isHidden = (name: string): number => Number(!!first.Workbook?.Sheets?.[names.indexOf(name)]?.Hidden);
  const candidates =
    wanted === undefined ? names.toSorted((a, b) => isHidden(a) - isHidden(b)) : [sheetNamed(file.name, names, wanted)];
  let chosen: { name: string; book: WorkBook; sheet: WorkSheet } | undefined;
  for (const name of candidates) {
    const book = Object.hasOwn(first.Sheets, name) ? first : parse({ sheets: name, sheetRows });
    const sheet = book.Sheets[name] as WorkSheet | undefined;
    if (!sheet) throw new Error(`sheet ${quoted(name)} cannot be read`);
    // A first sheet of notes has one cell a row.
    const isTable = hasRows(sheet, 2);
    if (isTable || (!chosen && hasRows(sheet, 1))) chosen = { name, book, sheet };
    if (isTable) break;
  }
  if (chosen)
    return {
      ...chosen,
      isMarkup: typeof content === 'string',
      guesses: wanted === undefined && names.length > 1 ? [sheetGuess(chosen.name, names)] : [],
    };
  if (wanted === undefined) throw new InputError(`${file.name} is empty. Choose a workbook with a table in it.`);
  throw new InputError(
    `${file.name}: sheet ${quoted(candidates[0])} is empty. Choose another with --sheet: ${listed(names, 30)}.`,
  );
}

/** Whether at least `least` rows have at least that many values. */
function hasRows(sheet: WorkSheet, least: number): boolean {
  const isFilled = (cells?: CellObject[]): boolean =>
    !!cells && cells.filter((cell) => cell?.v !== undefined && cell.t !== 'z').length >= least;
  return (sheet['!data'] ?? []).filter(isFilled).length >= least;
}

function sheetGuess(name: string, names: readonly string[]): Guess {
  const others = names.filter((other) => other !== name);
  const instead = `pass --sheet with another: ${listed(others, 30)}`;
  return { option: 'sheet', value: name, description: `sheet ${quoted(name)}`, doubtful: true, instead };
}

/** The bytes; or the text, for a workbook in HTML or XML. */
async function contentOf(file: InputFile, { options }: Visit): Promise<Buffer | string> {
  const head = readHead(file.path, SNIFFED_BYTES);
  checkSize(file.name, head.size);
  // SheetJS would read anything else as CSV, with guesses of its own.
  if (sniff('', head.bytes) !== 'excel') throw new Error('it does not start as one does');
  const start = head.bytes.toString('latin1', 0, 2);
  if (start === 'PK' || start === '\xd0\xcf') {
    const bytes = await readFile(file.path);
    if (start === 'PK') await checkZip(file.name, bytes);
    return bytes;
  }
  const text = new TextChunks(file, options, head.size).next(1) ?? '';
  if (!/<\/(table|(\w+:)?workbook)>/i.test(text)) throw new Error('it holds no whole table');
  return text.trimStart();
}

/** A name comes first, since sheets are often called 2019 and 2020. */
function sheetNamed(file: string, names: readonly string[], wanted: string): string {
  const named =
    names.find((name) => name === wanted) ??
    names.find((name) => composed(name).trim().toLowerCase() === composed(wanted).toLowerCase());
  const sheet = named ?? (/^\d+$/.test(wanted) ? names[Number(wanted) - 1] : undefined);
  if (sheet !== undefined) return sheet;
  throw new InputError(
    `${file} has no sheet ${quoted(wanted)}. Give --sheet a number from 1 to ${names.length}, or one of ${listed(names, 30)}.`,
  );
}
