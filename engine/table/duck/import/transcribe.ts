import { open } from 'node:fs/promises';
import type { RunContext } from '../../../run/context.ts';
import type { CodeBlock } from '../../coded/block.ts';
import { byEitherReader } from '../../csv/either-reader.ts';
import { generalBlocks } from '../../csv/general-blocks.ts';
import type { CsvLayout } from '../../csv/layout.ts';
import { reportLeftOut } from '../../csv/read-blocks.ts';
import type { PlainText } from './survey.ts';

/** Reads any text with Adit's own reader, a block at a time, and writes its cells again as plain text. */
export function transcribe(layout: CsvLayout, context: RunContext): Promise<PlainText> {
  return byEitherReader(layout, context, undefined, rewrite);
}

async function rewrite(layout: CsvLayout, context: RunContext): Promise<PlainText> {
  const path = context.scratchFile('.csv');
  const file = await open(path, 'w');
  const tallies: CodeBlock[] = [];
  let records = 0;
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
      records += block.rows;
      tallies.push({ ...block, columns: [] });
      await context.progress('Reading', fraction);
    }
  } finally {
    await file.close();
  }
  reportLeftOut(layout.path, tallies, context);
  return {
    path,
    separator: ',',
    lineEnd: '\n',
    skip: 0,
    records,
    filled: records,
    padded: false,
    shapes: new Uint16Array(layout.names.length),
    longestLineBytes: 3 * longestLine,
  };
}

function quotedCell(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
