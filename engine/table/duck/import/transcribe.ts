import { open } from 'node:fs/promises';
import type { RunContext } from '../../../run/context.ts';
import { generalBlocks } from '../../csv/general-blocks.ts';
import type { CsvLayout } from '../../csv/layout.ts';
import type { PlainText } from './survey.ts';

/** Reads any text with Adit's own reader, a block at a time, and writes its cells again as plain text. */
export async function transcribe(layout: CsvLayout, context: RunContext): Promise<PlainText> {
  const path = context.scratchFile('.csv');
  const file = await open(path, 'w');
  let [records, filled] = [0, 0];
  let longestLine = 0;
  try {
    for (const { block, fraction } of generalBlocks(layout)) {
      const columns = block.columns.map(({ texts, codes }) => ({ cells: texts.map(quotedCell), codes }));
      let text = '';
      for (let row = 0; row < block.rows; row++) {
        const line = `${columns.map(({ cells, codes }) => cells[codes[row]]).join(',')}\n`;
        longestLine = Math.max(longestLine, line.length);
        text += line;
      }
      await file.writeFile(text);
      filled += block.rows;
      records += block.rows + block.blankRows;
      await context.progress('Reading', fraction);
    }
  } finally {
    await file.close();
  }
  return {
    path,
    separator: ',',
    lineEnd: '\n',
    skip: 0,
    records,
    filled,
    padded: false,
    longestLineBytes: 3 * longestLine,
  };
}

function quotedCell(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
