import { Arena } from '../../../run/arena.ts';
import { breathe } from '../../../run/runner.ts';
import { defineTask } from '../../../run/task.ts';
import type { ByteRange } from '../../csv/line-ranges.ts';
import { readAt } from '../../file-head.ts';
import { EVERY_SHAPE } from './shortcuts.ts';

/** It stays in the processor's cache between being read and being checked. */
const CHUNK_BYTES = 1 << 18;
/** The kernel looks a little way before and after its bytes. */
const MARGIN = 64;
const [LINE_FEED, RETURN] = [10, 13];

interface Kernel {
  isPlain(text: number, length: number, separator: number, width: number, shapes: number): number;
  endsInQuotes(): number;
  lineFeeds: WebAssembly.Global;
  filledLines: WebAssembly.Global;
  quotedLineFeeds: WebAssembly.Global;
  returns: WebAssembly.Global;
  padded: WebAssembly.Global;
}

export interface SurveyedFile {
  path: string;
  separator: string;
  /** The cells of a row. With 0, a line may have any number. */
  width: number;
}

export interface RangeSurvey {
  lineFeeds: number;
  filled: number;
  returns: number;
  padded: boolean;
  spansLines: boolean;
  endsInQuotes: boolean;
  shapes: Uint16Array;
}

/** A range starts with a row. The answer is null if its text is not plain. */
export function rangeSurveyor(
  { path, separator, width }: SurveyedFile,
  pause: (position: number) => Promise<void>,
): (range: ByteRange) => Promise<RangeSurvey | null> {
  const arena = new Arena();
  const buffer = arena.bytes(CHUNK_BYTES + 3 * MARGIN);
  const address = arena.allocate(2 * width);
  const shapes = new Uint16Array(arena.memory.buffer, address, width);

  return async ({ start, end }) => {
    const kernel = arena.kernels<Kernel>('survey');
    shapes.fill(EVERY_SHAPE);
    for (let position = start; position < end; position += CHUNK_BYTES) {
      const before = Math.min(MARGIN, position);
      readAt(path, buffer.subarray(MARGIN - before, CHUNK_BYTES + 2 * MARGIN), position - before);
      let length = Math.min(CHUNK_BYTES, end - position);
      const last = buffer[MARGIN + length - 1];
      if (position + length === end && last !== LINE_FEED) {
        if (last === RETURN) return null;
        const nearby = buffer.subarray(MARGIN - before, MARGIN + length);
        length += buffer.write(kernel.returns.value > 0 || nearby.includes('\r\n') ? '\r\n' : '\n', MARGIN + length);
      }
      if (!kernel.isPlain(buffer.byteOffset + MARGIN, length, separator.charCodeAt(0), width, address)) return null;
      await pause(position);
    }
    return {
      lineFeeds: Number(kernel.lineFeeds.value),
      filled: Number(kernel.filledLines.value),
      returns: Number(kernel.returns.value),
      padded: kernel.padded.value !== 0,
      spansLines: kernel.quotedLineFeeds.value > 0,
      endsInQuotes: kernel.endsInQuotes() !== 0,
      shapes: shapes.slice(),
    };
  };
}

export default defineTask('table/duck/import/survey-range', (file: SurveyedFile, { checkpoint }) =>
  rangeSurveyor(file, () => breathe().then(checkpoint)),
);
