import { deepStrictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { randomBits } from '../../engine/random.ts';
import { pythonWith } from '../support/python.ts';
import { binaryTable, cachedInput, peer, sideBySide, timeAdit, timeProcess } from './measure.ts';
import { ms, report } from './report.ts';

const [ROWS, COLUMNS] = [50_000, 50];
const NUMPY_REMOVALS = 5000;

function categoricalTable(values) {
  const random = randomBits(values);
  const line = (cell) => `${Array.from({ length: COLUMNS }, cell).join(',')}\n`;
  return cachedInput(`categorical-${ROWS}x${COLUMNS}x${values}.csv`, (path) => {
    const rows = Array.from({ length: ROWS }, () => line(() => `v${random() % values}`));
    writeFileSync(path, line((_, at) => `c${at + 1}`) + rows.join(''));
  });
}

export async function benchOrder() {
  const python = pythonWith(['numpy']);
  const tables = {
    '0/1': await binaryTable(ROWS, COLUMNS),
    '5 values a column': await categoricalTable(5),
    '80 values a column': await categoricalTable(80),
  };
  console.log(`Minus on 50,000 × 50, on one thread. NumPy's time is scaled from its first ${NUMPY_REMOVALS} removals.`);
  for (const [name, path] of Object.entries(tables)) {
    const order = () => timeAdit(['order', path, '--threads', '1', '--format', 'json']);
    const numpy = JSON.parse(timeProcess(python, [peer('numpy_minus.py'), path, String(NUMPY_REMOVALS)]).stdout);
    const rows = JSON.parse(order().stdout).map(({ row }) => row);
    deepStrictEqual(rows.slice(0, NUMPY_REMOVALS), numpy.rows);
    const { adit } = await sideBySide(3, { adit: () => order().wallMs });
    report(`NumPy's removals ÷ the whole of adit order, ${name}`, numpy.ms / adit, {
      from: `${ms(numpy.ms)} ÷ ${ms(adit)}`,
      atLeast: 3,
    });
  }
}
