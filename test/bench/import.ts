import { strictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { peer, program, sideBySide, timeAdit, timeProcess } from './measure.ts';
import { mixedCsv } from './mixed-csv.ts';
import { ms, report } from './report.ts';

const MEGABYTES = 1000;
const [OURS, THEIRS] = ['.cache/bench/adit.parquet', '.cache/bench/duckdb.parquet'];

export async function benchImport() {
  const csv = await mixedCsv(MEGABYTES);
  const peakMb = { adit: 0, duckdb: 0 };
  const timed = (name, args) => () => {
    const { wallMs, stderr } = timeProcess(process.execPath, [
      '--import',
      pathToFileURL(peer('report-peak.js')).href,
      ...args,
    ]);
    peakMb[name] = Math.max(peakMb[name], (1024 * Number(/^peak (\d+) kB/m.exec(stderr)[1])) / 1e6);
    return wallMs;
  };
  const { adit, duckdb } = await sideBySide(3, {
    adit: timed('adit', [program, 'convert', csv, '--out', OURS]),
    duckdb: timed('duckdb', [peer('duckdb-copy.js'), csv, THEIRS]),
  });

  const query = 'SELECT count(*) FROM ours POSITIONAL JOIN theirs WHERE ours IS DISTINCT FROM theirs';
  const { stdout } = timeAdit(['sql', query, `ours=${OURS}`, `theirs=${THEIRS}`, '--format', 'json']);
  strictEqual(Object.values(JSON.parse(stdout)[0])[0], 0, 'The two imports differ.');
  for (const path of [OURS, THEIRS]) rmSync(path);

  report("The whole of adit convert ÷ DuckDB's own COPY, 1 GB of mixed CSV to Parquet", adit / duckdb, {
    from: `${ms(adit)} ÷ ${ms(duckdb)}`,
    atMost: 1.5,
  });
  report('Its peak memory', peakMb.adit, { from: `DuckDB ${Math.round(peakMb.duckdb)} MB`, atMost: 1000, unit: ' MB' });
}
