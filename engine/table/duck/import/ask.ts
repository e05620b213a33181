import { DuckDBScalarFunction, INTEGER, VARCHAR } from '@duckdb/node-api';
import duckdb from '@duckdb/node-bindings';
import { isTrue } from '../../values/interpret.ts';
import { textCodes } from '../read-vectors.ts';
import { ASK, type ColumnPlan } from './column-sql.ts';

/** Of all columns together. Dates and truth values repeat, so most are spelled only once. */
const MOST_REMEMBERED = 300_000;
const LONGEST_REMEMBERED = 64;
/** A void pass goes on, to learn of the other columns too, unless that is slower than starting again. */
const MOST_ASKED_IN_VAIN = 200_000;

/** The function `ASK`, for one pass. A column whose reading changes gets NULLs from there on: the pass is then void. */
export function askFunction(plans: readonly ColumnPlan[], padded: boolean): DuckDBScalarFunction {
  const decisions = plans.map(({ witnesses }) => witnesses.decision);
  const remembered = plans.map(() => new Map<string, string | null>());
  const isSettled = plans.map(() => false);
  let room = MOST_REMEMBERED;
  let patience = MOST_ASKED_IN_VAIN;

  function spell(at: number, cells: readonly string[]): (string | null)[] {
    const { witnesses, reading } = plans[at];
    const known = remembered[at];
    const fresh = isSettled[at] ? [] : cells.filter((cell) => !known.has(cell));
    const texts = padded ? fresh.map((cell) => cell.trim()) : fresh;
    const spellings = fresh.length > 0 ? witnesses.hear(texts, reading?.notation.decimal) : [];
    const isVoid = !reading || witnesses.decision !== decisions[at];
    isSettled[at] ||= isVoid && witnesses.isSettled;
    if (isVoid && reading && (patience -= fresh.length) < 0) throw new Error('The pass is void.');
    let next = 0;
    return cells.map((cell) => {
      if (cell !== fresh[next]) return isVoid ? null : (known.get(cell) ?? null);
      let spelling = spellings[next++];
      if (isVoid) spelling = null;
      else if (spelling !== null && reading.type === 'boolean') spelling = String(isTrue(spelling));
      if (cell.length <= LONGEST_REMEMBERED && room-- > 0) known.set(cell, spelling);
      return spelling;
    });
  }

  return DuckDBScalarFunction.create({
    name: ASK,
    parameterTypes: [INTEGER, VARCHAR],
    returnType: VARCHAR,
    volatile: true,
    mainFunction(_, input, output) {
      const cells = new Map<string, number>();
      const codes = textCodes(
        { vector: duckdb.data_chunk_get_vector(input.chunk, 1), rowCount: input.rowCount },
        cells,
      );
      const spellings = spell(Number(input.getColumnVector(0).getItem(0)), [...cells.keys()]);
      codes.forEach((code, row) => output.setItem(row, spellings[code] ?? null));
      output.flush();
    },
  });
}
