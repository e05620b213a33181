import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { exporterOfPath, streamExporters } from '../../engine/pipeline/export.ts';
import { writeAtomically } from '../../engine/table/write/atomic.ts';
import { everyType, exactTypes } from '../support/every-type.ts';
import { scratchFolder } from '../support/files.ts';
import { pythonWith } from '../support/python.ts';

const scratch = scratchFolder();

/** Prints each column as Python spells its values, which shows their types too. */
const SCRIPT = `
import json, sys, openpyxl, pyarrow.ipc, pyarrow.parquet
path = sys.argv[1]
if path.endswith(".xlsx"):
    sheet = openpyxl.load_workbook(path).active
    assert all(cell.data_type != "f" for row in sheet.rows for cell in row)
    columns = {name: cells for name, *cells in sheet.iter_cols(values_only=True)}
else:
    table = pyarrow.parquet.read_table(path) if path.endswith(".parquet") else pyarrow.ipc.open_file(path).read_all()
    table.validate(full=True)
    columns = table.to_pydict()
print(json.dumps({name: repr(cells).replace("datetime.", "") for name, cells in columns.items()}))
`;

async function seenByPython(table, name) {
  const path = scratch.path(name);
  await writeAtomically(path, exporterOfPath(streamExporters, path).encode(table, {}));
  return JSON.parse(execFileSync(pythonWith(['pyarrow', 'openpyxl']), ['-c', SCRIPT, path], { encoding: 'utf8' }));
}

const common = {
  count: '[1, -1099511627776, None, 0]',
  share: '[0.1, 1e-300, 0.6666666666666666, None]',
  paid: '[True, None, False, True]',
  '=note': `['=1+1', 'Žluť, "<b>" & 🙂\\nnext', '@x', None]`,
  account: "['0012345678901234567890', '007', None, '1']",
  at: '[datetime(2020, 3, 4, 5, 6, 7), None, datetime(1999, 12, 31, 23, 59, 59, 125000), datetime(2020, 3, 4, 12, 0)]',
};

test.each(['parquet', 'arrow'])('pyarrow reads %s, with its types', async (extension) => {
  expect(await seenByPython(everyType, `every.${extension}`)).toEqual({
    ...common,
    day: '[date(2020, 3, 4), date(1969, 12, 31), None, date(2024, 2, 29)]',
  });
  expect(await seenByPython(exactTypes, `exact.${extension}`)).toEqual({
    amount: "[Decimal('-12345678901234567890.12'), None, Decimal('0.50')]",
    items: "[['a & b', 'c'], [], ['d']]",
    conviction: '[inf, -inf, None]',
  });
});

test('openpyxl reads the workbook, and finds no formula and no rounded number', async () => {
  expect(await seenByPython(everyType, 'every.xlsx')).toEqual({
    ...common,
    day: '[datetime(2020, 3, 4, 0, 0), datetime(1969, 12, 31, 0, 0), None, datetime(2024, 2, 29, 0, 0)]',
  });
  expect(await seenByPython(exactTypes, 'exact.xlsx')).toEqual({
    amount: "['-12345678901234567890.12', None, 0.5]",
    items: `['"a & b" & c', '', 'd']`,
    conviction: "['Infinity', '-Infinity', None]",
  });
});
