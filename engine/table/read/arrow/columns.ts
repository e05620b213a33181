import { DataType, Precision, util, Vector, type Data } from 'apache-arrow';
import type { ColumnHead } from '../../table-stream.ts';
import type { Cell } from '../../table.ts';

/** A column of the result, and the way to its cells from the data of the Arrow field that it lies in. */
export interface Leaf {
  head: ColumnHead;
  cells(data: Data): Cell[];
}

/** A struct gives a column for each member, named by its path. `isWide` names the integers that a double cannot hold. */
export function leavesOf(name: string, type: DataType, isWide: (name: string) => boolean): Leaf[] {
  if (DataType.isDictionary(type)) {
    return leavesOf(name, type.dictionary, isWide).map(({ head, cells }) => ({
      head,
      cells(data) {
        const entries = data.dictionary?.data.flatMap(cells) ?? [];
        return each(data, (row) => within(entries, Number((data.values as Int32Array)[row])));
      },
    }));
  }
  if (DataType.isStruct(type)) {
    return type.children.flatMap((child, at) =>
      leavesOf(`${name}.${child.name}`, child.type as DataType, isWide).map(({ head, cells }) => ({
        head,
        cells(data) {
          const members = cells(data.children[at]);
          return each(data, (row) => within(members, row));
        },
      })),
    );
  }
  if (DataType.isList(type) || DataType.isLargeList(type) || DataType.isFixedSizeList(type) || DataType.isMap(type)) {
    const size = DataType.isFixedSizeList(type) ? type.listSize : undefined;
    return leavesOf(name, type.children[0].type as DataType, () => true).map(({ head, cells }) => ({
      head: { name: head.name, type: 'list' },
      cells(data) {
        const members = cells(data.children[0]);
        const start = (row: number): number => (size === undefined ? Number(data.valueOffsets[row]) : row * size);
        return each(data, (row) => members.slice(start(row), start(row + 1)).flatMap(memberText));
      },
    }));
  }
  const { read, ...kind } = scalarOf(type, isWide(name));
  return [{ head: { name, ...kind }, cells: (data) => each(data, read(data)) }];
}

type Scalar = Omit<ColumnHead, 'name'> & { read: (data: Data) => (row: number) => Cell };

function scalarOf(type: DataType, isWide: boolean): Scalar {
  const spelled =
    <Value>(spell: (value: Value) => Cell): Scalar['read'] =>
    (data) => {
      const vector = new Vector([data]);
      return (row) => spell(vector.get(row) as Value);
    };
  const inUnits =
    (unit: number, spell: (nanoseconds: bigint) => string): Scalar['read'] =>
    (data) =>
    (row) =>
      spell(BigInt((data.values as BigInt64Array)[row]) * 1000n ** BigInt(3 - unit));

  if (DataType.isBool(type)) return { type: 'boolean', read: spelled(Boolean) };
  if (DataType.isInt(type)) {
    return isWide
      ? { type: 'text', holds: 'decimal', scale: 0, read: spelled(String) }
      : { type: 'integer', read: wholeNumbers };
  }
  if (DataType.isFloat(type))
    return { type: 'number', read: spelled(type.precision === Precision.SINGLE ? shortestSingle : Number) };
  if (DataType.isDecimal(type)) {
    const { scale } = type;
    const spell = (words: Uint32Array): string => withPoint(util.BN.decimal(words).toString(), scale);
    return { type: 'text', holds: 'decimal', scale: Math.max(0, scale), read: spelled(spell) };
  }
  if (DataType.isDate(type))
    return { type: 'text', holds: 'date', read: spelled((ms: number) => new Date(ms).toISOString().split('T')[0]) };
  if (DataType.isTimestamp(type)) return { type: 'text', holds: 'timestamp', read: inUnits(type.unit, timestampText) };
  if (DataType.isTime(type)) return { type: 'text', read: inUnits(type.unit, (time) => timestampText(time).slice(11)) };
  if (DataType.isDuration(type))
    return { type: 'number', read: spelled((length: bigint) => Number(length) / 1000 ** type.unit) };
  return {
    type: 'text',
    read: spelled((value) =>
      value instanceof Uint8Array ? Buffer.from(value).toString('hex') : value === null ? null : String(value),
    ),
  };
}

/** 64 bits are read as two halves, which is many times quicker than by way of a BigInt. */
function wholeNumbers(data: Data): (row: number) => number {
  const values = data.values as Int32Array | BigInt64Array | BigUint64Array;
  if (values.BYTES_PER_ELEMENT < 8) return (row) => values[row] as number;
  const Halves = values instanceof BigInt64Array ? Int32Array : Uint32Array;
  const halves = new Halves(values.buffer as ArrayBuffer, values.byteOffset, 2 * values.length);
  return (row) => halves[2 * row + 1] * 2 ** 32 + (halves[2 * row] >>> 0);
}

function each(data: Data, read: (row: number) => Cell): Cell[] {
  const cells = new Array<Cell>(data.length);
  const allValid = data.nullCount === 0;
  for (let row = 0; row < cells.length; row++) cells[row] = allValid || data.getValid(row) ? read(row) : null;
  return cells;
}

function within(cells: readonly Cell[], at: number): Cell {
  if (cells[at] === undefined) throw new Error('a row points past the values');
  return cells[at];
}

function memberText(member: Cell): string[] {
  return member === null ? [] : [Array.isArray(member) ? JSON.stringify(member) : String(member)];
}

/** 0.1, and not the 0.10000000149 that its 32 bits are as a double. */
function shortestSingle(value: number): number {
  const rounded = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return rounded.find((short) => Math.fround(short) === value) ?? value;
}

function withPoint(whole: string, scale: number): string {
  if (scale <= 0) return whole + '0'.repeat(-scale);
  const digits = whole.replace('-', '').padStart(scale + 1, '0');
  return `${whole.startsWith('-') ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function timestampText(nanoseconds: bigint): string {
  const part = ((nanoseconds % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n;
  const second = new Date(Number((nanoseconds - part) / 1_000_000n)).toISOString().slice(0, -5);
  return second + `.${String(part).padStart(9, '0')}`.replace(/\.0+$|(000)+$/, '');
}
