import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { pythonWith } from '../support/python.ts';
import { reportFolder } from '../support/reports.ts';

const { run, path, data } = reportFolder();

const SCRIPT = `
import json, sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
print(json.dumps({sheet.title: list(sheet.values) for sheet in book}))
`;

test('openpyxl finds the notes, the facts, and every row unrounded', () => {
  run('rules', data, '--min-confidence', '0.9');
  run('order', data);
  run('report', 'Rules 1', 'Order 2', '--note', '=1+1', '--rows', '1', '--out', path('report.xlsx'));
  const book = JSON.parse(
    execFileSync(pythonWith(['openpyxl']), ['-c', SCRIPT, path('report.xlsx')], { encoding: 'utf8' }),
  );
  const lines = book.Report.map((row) => row.slice(1));
  expect(lines).toContainEqual(['Note', '=1+1']);
  expect(lines).toContainEqual(['Chart', expect.stringContaining('cannot hold')]);
  expect(lines).toContainEqual(['SHA-256', expect.stringMatching(/^[\da-f]{64}$/)]);
  expect(book['Rows (Order 2)']).toHaveLength(3001);
  expect(book['Rules (Rules 1)'].map((row) => row.slice(0, 5))).toContainEqual(['a=x', 'b=y', 2499, 0.833, 0.9996]);
});
