import { buffer } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import { encodeWorkbook, type Sheet } from '../../analyses/events/decision-table/index.ts';
import { unzip } from '../../table/read/workbook/check-zip.ts';

const FORMATTING = 'Formatting: colours, fonts, borders, column widths and number formats';
/** Each by its mark in the workbook's XML. */
const CONTENT: [RegExp, string][] = [
  [/<(\w+:)?f[ >/]/, 'Formulas: only their values stay'],
  [/<(\w+:)?(comment|threadedComment) /, 'Comments and notes'],
  [/<(\w+:)?dataValidation /, 'Drop-down lists and other data validation'],
  [/<(\w+:)?conditionalFormatting[ >]/, 'Conditional formatting'],
  [/<(\w+:)?drawing /, 'Pictures and charts'],
  [/<(\w+:)?hyperlink /, 'Links'],
  [/<(\w+:)?(definedName|tablePart|autoFilter|pivotCache) /, 'Named ranges, filters and pivot tables'],
  [/<(\w+:)?(sheet|workbook)Protection \w/, 'Protection'],
  [/ hidden="(1|true)"| state="(hidden|veryHidden)"/, 'The hiding of rows, columns and sheets'],
  [/vbaProject/, 'Macros'],
];

/** What the file holds besides its `sheets`, which were read from it, and so its size has been checked. */
export async function lossesOf(bytes: Buffer, sheets: readonly Sheet[]): Promise<string[]> {
  const isCsv = sheets[0].name === '';
  if (isCsv) return [];
  if (bytes.toString('latin1', 0, 2) !== 'PK') return [FORMATTING, 'Formulas, comments and pictures, if it has any'];
  const [theirs, ours] = [await partsOf(bytes), await partsOf(await encodeWorkbook(sheets))];
  if (isDeepStrictEqual(theirs, ours)) return [];
  return [FORMATTING, ...CONTENT.flatMap(([mark, loss]) => (theirs.some((part) => mark.test(part)) ? loss : []))];
}

async function partsOf(bytes: Buffer): Promise<string[]> {
  const { entries, open } = await unzip(bytes);
  const xml = entries.filter(({ fileName }) => fileName.endsWith('.xml'));
  return Promise.all(xml.map(async (entry) => (await buffer(await open(entry))).toString('latin1')));
}
