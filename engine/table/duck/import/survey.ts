import { statSync } from 'node:fs';
import type { RunContext } from '../../../run/context.ts';
import type { CsvLayout } from '../../csv/layout.ts';
import { isScannable, type ByteRange } from '../../csv/line-ranges.ts';
import { readAt } from '../../file-head.ts';
import { mayHaveShape } from './shortcuts.ts';
import task, { rangeSurveyor, type RangeSurvey } from './survey-range.task.ts';

const RANGE_BYTES = 16 << 20;
const BYTES_A_MS = 8e5;
/** How far to look for the line end at which a range is to stop. */
const REACH_BYTES = 1 << 16;

/** A file that DuckDB splits into the same cells as Adit's reader does. */
export interface PlainText {
  path: string;
  separator: string;
  lineEnd: '\n' | '\r\n';
  /** Records above the first row. */
  skip: number;
  /** Records from there on, blank ones included. */
  records: number;
  /** Those that are certainly not blank. */
  filled: number;
  /** Whether any cell starts or ends with white space. */
  padded: boolean;
  /** Whether a quoted cell spans lines, and the reader has not looked at it yet. */
  spansLines?: boolean;
  /** For each column, the bits of `Shape` that every cell has, unless it is empty. */
  shapes: Uint16Array;
  /** A row of these cells is a repeat of the header. */
  repeatable?: readonly string[];
  /** At most. Known only of text that Adit wrote. */
  longestLineBytes?: number;
}

/**
 * Even in strict mode DuckDB forgives what Adit refuses or reads otherwise: empty cells past the last column, a space
 * before a quote, `"a" "b"`, a zero byte. Plain text has none of these, no quote inside an unquoted cell, no guarded
 * formula, and one kind of line end. Null if the file is not plain.
 */
export async function survey(
  layout: CsvLayout,
  context: RunContext,
  rangeBytes = RANGE_BYTES,
): Promise<PlainText | null> {
  const { path, separator, firstByte, size, firstLine, encoding, trailing, repeatable, names } = layout;
  if (!isScannable(layout) || encoding !== 'utf-8' || trailing[0] > 0 || size !== statSync(path).size) return null;
  const surveyHere = (width: number, range: ByteRange): Promise<RangeSurvey | null> =>
    rangeSurveyor({ path, separator, width }, (position) => context.progress('Checking', position / size))(range);
  const mark = Buffer.alloc(3);
  readAt(path, mark, 0);
  const above = await surveyHere(0, { start: mark.toString() === '\uFEFF' ? 3 : 0, end: firstByte });
  // A line end inside quotes would leave it unclear what DuckDB is to skip.
  if (above?.lineFeeds !== firstLine - 1 || above.endsInQuotes) return null;

  const partitions = cutAtLineEnds(layout, rangeBytes);
  const shared = { path, separator, width: names.length };
  const parts = await context.map({ task, shared, partitions, label: 'Checking', estimatedMs: size / BYTES_A_MS });
  // After a cut inside a quoted cell no range is known to start with a row, so one thread goes through the rest.
  const cut = parts.findIndex((part) => !part || part.endsInQuotes);
  if (parts[cut]) parts.splice(cut, Infinity, await surveyHere(names.length, { ...partitions[cut], end: size }));
  if (!parts.every((part): part is RangeSurvey => part?.endsInQuotes === false)) return null;

  const rows = parts.reduce(join);
  const returns = above.returns + rows.returns;
  if (returns > 0 && returns !== above.lineFeeds + rows.lineFeeds) return null;
  // A column whose cells all have a shape shows that the header never repeats, unless its name has that shape too.
  const shapes = rows.shapes.map((shape, at) => (repeatable && mayHaveShape(repeatable[at]) ? 0 : shape));
  return {
    path,
    separator,
    lineEnd: returns > 0 ? '\r\n' : '\n',
    skip: above.lineFeeds,
    records: rows.lineFeeds,
    filled: rows.filled,
    padded: rows.padded,
    spansLines: rows.spansLines,
    shapes,
    repeatable: shapes.some(Boolean) ? undefined : repeatable,
  };
}

function cutAtLineEnds({ path, firstByte, size }: CsvLayout, rangeBytes: number): ByteRange[] {
  const starts = [firstByte];
  const buffer = Buffer.alloc(REACH_BYTES);
  for (let position = firstByte + rangeBytes; position < size; position += rangeBytes) {
    const toLineStart = buffer.subarray(0, readAt(path, buffer, position)).indexOf('\n') + 1;
    position += toLineStart;
    if (toLineStart > 0 && position < size) starts.push(position);
  }
  return starts.map((start, at) => ({ start, end: starts[at + 1] ?? size }));
}

function join(first: RangeSurvey, second: RangeSurvey): RangeSurvey {
  return {
    lineFeeds: first.lineFeeds + second.lineFeeds,
    filled: first.filled + second.filled,
    returns: first.returns + second.returns,
    padded: first.padded || second.padded,
    spansLines: first.spansLines || second.spansLines,
    endsInQuotes: second.endsInQuotes,
    shapes: first.shapes.map((shape, at) => shape & second.shapes[at]),
  };
}
