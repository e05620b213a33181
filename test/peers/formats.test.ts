import { execFileSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { analyse } from '../support/analysis.ts';
import { scratchFolder } from '../support/files.ts';
import { readTable } from '../support/formats.ts';
import { pythonWith } from '../support/python.ts';

const SCRIPT = `
import datetime as dt, decimal, openpyxl, pandas as pd, pyarrow as pa, pyarrow.feather as feather, pyarrow.parquet as pq
n = range(70000)
frame = pd.DataFrame({
    "account": [["007", "0420"][i % 2] for i in n],
    "town": pd.Categorical([["Jõhvi", "Łódź", None][i % 3] for i in n]),
    "amount": [None if i % 7 == 0 else i % 90 / 4 for i in n],
    "count": [i % 4 for i in n],
    "member": [i % 6 == 0 for i in n],
    "since": pd.to_datetime([["2020-03-04", "1999-12-31"][i % 2] for i in n]),
})
frame.to_csv("frame.csv", index=False)
frame.to_parquet("frame.parquet")
frame.to_feather("lz4.feather")
frame.to_feather("zstd.feather", compression="zstd")
frame.to_excel("frame.xlsx", index=False)
frame["since"] = frame["since"].astype(str)
frame.to_json("records.json", orient="records")
frame.to_json("split.json", orient="split")
frame.to_json("table.json", orient="table", index=False)
frame.to_json("lines.jsonl.gz", orient="records", lines=True)

kinds = pa.table({
    "big": pa.array([2**53 + 1, None]),
    "single": pa.array([0.1, None], pa.float32()),
    "price": pa.array([decimal.Decimal("-0.05"), None], pa.decimal128(9, 2)),
    "day": pa.array([dt.date(1969, 12, 31), None]),
    "at": pa.array([1583298367089000001, None], pa.timestamp("ns")),
    "long": pa.array(["é", None], pa.large_string()),
    "view": pa.array(["more than twelve bytes", None], pa.string_view()),
    "user": pa.array([{"name": "A", "home": {"zip": 1}}, None]),
    "tags": pa.array([["x", "y"], None]),
    "many": pa.array([[1], None], pa.large_list(pa.int8())),
    "pair": pa.array([[1, 2], None], pa.list_(pa.int8(), 2)),
    "none": pa.nulls(2),
})
pq.write_table(kinds, "kinds.parquet")
feather.write_feather(kinds, "kinds.feather")
with pa.ipc.new_stream("kinds.arrows", kinds.schema) as writer:
    writer.write_table(kinds, max_chunksize=1)
baskets = pa.table({"id": n, "items": [[["a", "b"], ["c"], ["b", "a", "d"], ["e"]][i * 4 // len(n)] for i in n]})
pq.write_table(baskets, "baskets.parquet")
feather.write_feather(baskets, "baskets.feather", chunksize=len(n))

book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
for row in [["zip", "at", "sum"], [501, dt.datetime(2020, 3, 4, 5, 6, 7), "=1+1"]]:
    book.active.append(row)
book.active["A2"].number_format = "00000"
book.save("cells.xlsx")
`;

const scratch = scratchFolder();
const rulesOf = async (name) => (await analyse('rules', scratch.path(name), { minConfidence: 0.3 })).rules;

beforeAll(() => {
  execFileSync(pythonWith(['pandas', 'pyarrow', 'openpyxl']), ['-c', SCRIPT], { cwd: scratch.folder });
});

test.each([
  'frame.parquet',
  'lz4.feather',
  'zstd.feather',
  'frame.xlsx',
  'records.json',
  'split.json',
  'table.json',
  'lines.jsonl.gz',
])("pandas' %s gives the rules of its CSV", async (name) => {
  const expected = await rulesOf('frame.csv');
  expect(expected.length).toBeGreaterThan(50);
  expect(await rulesOf(name)).toEqual(expected);
});

test.each(['kinds.parquet', 'kinds.feather', 'kinds.arrows'])("pyarrow's %s keeps every value", async (name) => {
  const { rows } = await readTable(scratch.path(name));
  expect(rows[0]).toMatchObject({
    big: '9007199254740993',
    single: 0.1,
    price: '-0.05',
    day: '1969-12-31',
    at: '2020-03-04T05:06:07.089000001',
    long: 'é',
    view: 'more than twelve bytes',
    'user.name': 'A',
    'user.home.zip': 1,
    tags: ['x', 'y'],
    many: ['1'],
    pair: ['1', '2'],
    none: null,
  });
  expect(
    Object.values(rows[1])
      .flat()
      .filter((cell) => cell !== null),
  ).toEqual([]);
});

test.each(['baskets.parquet', 'baskets.feather'])('the lists in %s are baskets', async (name) => {
  const { itemsets } = await analyse('itemsets', scratch.path(name), { kind: 'closed', minCount: 1 });
  expect(itemsets.map(({ items, count }) => `${items} ${count}`).sort()).toEqual([
    'a,b 35000',
    'a,b,d 17500',
    'c 17500',
    'e 17500',
  ]);
});

test("openpyxl's padded numbers and 1904 dates are read, and its formula is not worked out", async () => {
  const { rows, notes } = await readTable(scratch.path('cells.xlsx'));
  expect(rows).toEqual([{ zip: '00501', at: '2020-03-04T05:06:07', sum: null }]);
  expect(notes).toContain('1 cell with a formula but no saved value');
});
