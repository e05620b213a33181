import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { keepRun } from '../../../engine/pipeline/keep-run.ts';
import { fromRows } from '../../../engine/table/from-rows.ts';
import { toRows } from '../../../engine/table/table.ts';
import { readTable } from '../../../engine/workspace/run-tables.ts';

export const WEATHER = 'sky,play\nsun,golf\nsun,golf\nsun,golf\nrain,chess\nfog,chess\nfog,chess\n';

/** 0/1 columns that are all alike, which give 2 × width × (width − 1) rules. */
export const alike = (width) => [0, 1, 0, 1].map((cell) => Array(width).fill(cell).join(',')).join('\n');

const numbers = fromRows([{ name: 'n', type: 'integer' }], [{ n: 1 }, { n: 2 }]);

export function keep(workspace, { tables = { numbers }, dataset, ...settings } = {}) {
  const subject = { kind: 'run', analysis: 'rules', dataset, options: {}, settings: {}, inputs: [] };
  return keepRun(workspace, subject, { tables, summary: 'Done.', notes: [] }, settings);
}

export async function rowsOf(workspace, run) {
  const rows = {};
  for (const stored of run.tables) rows[stored.name] = toRows(await readTable(workspace, run.id, stored));
  return rows;
}

/** Every file below the folder, with its bytes. */
export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'base64')]));
}
