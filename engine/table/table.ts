/**
 * A table in memory: columns laid out as in Arrow, but plain data. It crosses between threads without a copy, and a
 * short command need not load the Arrow library.
 */
export interface Table {
  rowCount: number;
  columns: Column[];
}

export type Column = NumberColumn | BooleanColumn | TextColumn | ListColumn;
export type ColumnType = Column['type'];

/** NaN is a missing value. */
export interface NumberColumn {
  name: string;
  type: 'integer' | 'number';
  values: Float64Array | Int32Array;
}

/** 0 is false, 1 is true and -1 is missing. */
export interface BooleanColumn {
  name: string;
  type: 'boolean';
  values: Int8Array;
}

/**
 * Values that are kept as text, since a double cannot hold them: `2020-03-04`; `2020-03-04T05:06:07.089`, in UTC if the
 * source had a zone; and the digits of an exact decimal, or of a whole number beyond 2⁵³.
 */
export type Spelled = 'date' | 'timestamp' | 'decimal';

/** Each code is a place in `dictionary`, or -1 for a missing value. */
export interface TextColumn {
  name: string;
  type: 'text';
  /** What the text spells, where a typed format has a type of its own for it. */
  holds?: Spelled;
  codes: Int32Array;
  dictionary: string[];
}

/** Row r holds the texts of `codes[offsets[r]]` up to `codes[offsets[r + 1]]`. */
export interface ListColumn {
  name: string;
  type: 'list';
  offsets: Int32Array;
  codes: Int32Array;
  dictionary: string[];
}

export type Cell = number | boolean | string | string[] | null;

export function cellAt(column: Column, row: number): Cell {
  switch (column.type) {
    case 'integer':
    case 'number':
      return Number.isNaN(column.values[row]) ? null : column.values[row];
    case 'boolean':
      return column.values[row] < 0 ? null : column.values[row] === 1;
    case 'text':
      return column.codes[row] < 0 ? null : column.dictionary[column.codes[row]];
    case 'list': {
      const first = column.offsets[row];
      const texts = new Array<string>(column.offsets[row + 1] - first);
      for (let at = 0; at < texts.length; at++) texts[at] = column.dictionary[column.codes[first + at]];
      return texts;
    }
  }
}

/** One object a row. For small tables and tests. */
export function toRows({ rowCount, columns }: Table): Record<string, Cell>[] {
  return Array.from({ length: rowCount }, (_, row) =>
    Object.fromEntries(columns.map((column) => [column.name, cellAt(column, row)])),
  );
}
