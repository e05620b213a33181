import { mkdirSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { CompressionType, compressionRegistry, tableFromArrays, tableToIPC } from 'apache-arrow';
import { compress } from 'lz4js';
import { expect, test } from 'vitest';
import { workbook } from '../../support/formats.ts';
import { accepted, inputs, LARGE, refused, startCapped } from './capped.ts';
import { costly, many, stated, triedIn, tryLimits } from './stated.ts';

const { path, file, lines, parquet } = inputs();
const table = (name, content, ...more) => ['rules', file(name, content), '--as', 'table', ...more];

tryLimits('Files', {
  Columns: {
    'of text': (most) => refused(table('a.csv', `${many(most + 1, () => 'a')}\n`), most),
    'of ARFF': costly((most) =>
      refused(table('a.arff', `${many(most + 1, (at) => `@attribute a${at} real\n`).join('')}@data\n`), most),
    ),
  },
  Rows: {
    'of Parquet': costly(async (most) =>
      refused(['rules', await parquet('a.parquet', `SELECT true AS a FROM range(${most + 1})`)], most),
    ),
    'of text': costly((most) =>
      refused(['rules', lines('a.csv', 'a\n1\n', most / 1e5, () => '0\n1\n'.repeat(5e4).trim())], most, LARGE),
    ),
  },
  'Characters in a cell': {
    'of text': (most) => refused(table('a.csv', `a,b\n1,2\n${'x'.repeat(most + 1)},3\n`), most),
    'of JSON': (most) => refused(table('a.json', `[{"a":"${'x'.repeat(most + 1)}"}]`), most),
  },
  'Characters in a row': {
    'of separators': (most) => refused(table('a.csv', `a,b\n1,2\n${','.repeat(most + 1)}\n`), most),
    'of cells': costly((most) => {
      const rows = [(at) => `c${at}`, () => 1, () => 'x'.repeat(most / 17)].map((cell) => `${many(17, cell)}\n`);
      return refused(table('a.csv', rows.join('')), most);
    }),
    'of baskets': costly((most) =>
      refused(['itemsets', file('a.csv', `a,b\n${'abcdefg,'.repeat(most / 8)}a\n`), '--as', 'baskets'], most),
    ),
  },
  'Different values in a column': costly((most) =>
    refused(['rules', lines('a.csv', 'a,b\n', most + 1, (at) => `x${at},1`), '--as', 'table'], most, LARGE),
  ),
  'Different items in baskets': costly((most) =>
    refused(['itemsets', lines('a.csv', '', most, (at) => `x${at},a`), '--as', 'baskets'], most, LARGE),
  ),
  'Items in all baskets together': costly((most) => {
    const baskets = `${[...'abcdefghijklmnopqrstuvwxy']}\n`.repeat(4000).trim();
    const input = lines('a.csv', 'a\n', most / 1e5, () => baskets);
    return refused(['itemsets', input, '--as', 'baskets'], most, { ...LARGE, megabytes: 12_000 });
  }),
  'Baskets given as pairs': costly((most) =>
    refused(['itemsets', lines('a.csv', 'order,item\n', most + 1, (at) => `${at},a`), '--as', 'pairs'], most, LARGE),
  ),
  'Files in one run': costly((most) => {
    for (let at = 0; at <= most; at++) writeFileSync(path(`${at}.csv`), 'a\n1\n');
    return refused(['rules', path()], most);
  }),
  'A pipe, or a `.gz` file unpacked': costly(async (most) => {
    const spool = path('spool');
    mkdirSync(spool);
    const { child, ended } = startCapped(['rules', '-'], { ...LARGE, megabytes: 700 }, { TMPDIR: spool, TEMP: spool });
    const piece = Buffer.from('0,1\n'.repeat(2e6));
    function* pieces() {
      for (let at = 0; at * piece.length <= most; at++) {
        // Emptying Adit's copy as it grows spares the disk.
        const copies = at % 16 ? [] : readdirSync(spool, { recursive: true, withFileTypes: true });
        for (const copy of copies.filter((one) => one.isFile())) truncateSync(join(copy.parentPath, copy.name));
        yield piece;
      }
    }
    Readable.from(pieces()).pipe(child.stdin.on('error', () => {}));
    expect(await ended()).toMatchObject({ status: 2, said: expect.stringContaining(`${most / 1e9} GB`) });
  }),
  'A `.gz` file unpacked, past 100 MB': (times) =>
    refused(table('a.csv.gz', Buffer.concat(Array(11).fill(gzipSync(Buffer.alloc(1e7, 'a'))))), `${times} times`),
  'A workbook unpacked': (most) => {
    const zip = workbook({ S: [['a']] });
    zip.writeUInt32LE(most, zip.indexOf('PK\x01\x02') + 24);
    return refused(table('a.xlsx', zip), `${most / 1e6} MB`);
  },
  'One buffer of an Arrow batch unpacked': (most) => {
    compressionRegistry.set(CompressionType.LZ4_FRAME, { encode: compress });
    const bytes = Buffer.from(
      tableToIPC(tableFromArrays({ a: new Int32Array(999) }), 'file', CompressionType.LZ4_FRAME),
    );
    bytes.writeBigUInt64LE(BigInt(most + 1), bytes.indexOf('04224d18', 'hex') - 8);
    return refused(table('a.arrow', bytes), `${most / 1e9} GB`);
  },
  'Nesting in JSON': (most) =>
    refused(table('a.json', `[{"a":${'['.repeat(most - 1)}${']'.repeat(most - 1)}}]`), `${most} levels`),
  'Characters in a JSON record or an ARFF line': {
    ARFF: (most) => refused(table('a.arff', `@attribute a real\n@data\n1${' '.repeat(most)}\n`), most),
    JSON: costly((most) => refused(table('a.json', `[{"a":[${'1234567,'.repeat(most / 8)}1]}]`), most)),
  },
  'Characters in a line of NMEA or RTKLIB': (most) =>
    refused(table('a.pos', `%${' '.repeat(most)}\n`, '--input-format', 'pos'), most),
  'Rows × columns of JSON objects, a sheet or sparse ARFF': (most) => {
    const head = many(4000, (at) => `@attribute a${at} real\n`).join('');
    return refused(table('a.arff', `${head}@data\n${'{}\n'.repeat(most / 4000 + 1)}`), most);
  },
});

tryLimits('Databases', {
  'A row that is read': triedIn('services/read.test.ts', 'refuses a missing table and an overlarge row'),
  'A name in PostgreSQL': triedIn('services/write.test.ts', 'PostgreSQL counts a name in bytes'),
  'A name in MariaDB and MySQL': triedIn('services/write.test.ts', 'The table name .* is over 6[34]'),
});

test.each([
  ['one long word', `${'a'.repeat(500_000)}\n`.repeat(2)],
  ['a title full of spaces', `a${' '.repeat(300_000)}b\n\nc,d\nc\nd,c,e\n`],
])('a file of %s, within the limits, stalls no pattern', async (_, content) => {
  expect((await accepted(['itemsets', file('a.csv', content), '--count'])).printed).toMatch(/^\d+\n$/);
});

test('some file tries the limits under each heading', async () => {
  const tests = import.meta.glob('./*.test.ts', { query: '?raw', import: 'default', eager: true });
  const tried = [
    ...Object.values(tests)
      .join()
      .matchAll(/^tryLimits\('(.+)'/gm),
  ].map(([, heading]) => heading);
  expect([...tried, 'Files', 'Databases'].sort()).toEqual(Object.keys(stated).sort());
});
