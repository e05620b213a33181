import type { Guess } from '../read-options.ts';
import type { ValueType } from '../values/interpret.ts';
import type { Block } from './block.ts';

/** A whole table with each column's different values counted. The rows stay in the blocks that they were read in. */
export interface CodedTable {
  rowCount: number;
  columns: CodedColumn[];
  blocks: Block[];
  /** What was decided about the columns, for `reportGuesses`. */
  guesses?: Guess[];
}

export interface CodedColumn {
  name: string;
  type: ValueType;
  /** Numbers ascending, text by code point. Missing is no value. */
  values: string[];
  counts: number[];
  /** For each block, from its codes (or bits) to places in `values`; -1 for a missing value. */
  recode: Int32Array[];
}
