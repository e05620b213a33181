import { Arena } from '../../run/arena.ts';
import type { BitBlock } from '../coded/block.ts';

interface ScanKernels {
  scanLines(
    text: number,
    groups: number,
    lineBytes: number,
    zeros: number,
    fixed: number,
    columns: number,
    stride: number,
  ): number;
  countOnes(columns: number, width: number, stride: number, counts: number): void;
}

/** The kernel takes lines 16 at a time, and reads 16 bytes at a time. */
const GROUP = 16;
/** A kernel is optimised between calls, never during one, so no call may be long. */
const GROUPS_A_CALL = 32;

interface LineForm {
  bytes: number;
  zeros: Buffer;
  fixed: Buffer;
}

/** Scans lines in which every cell is a bare 0 or 1 straight into bit columns. */
export class BitScanner {
  /** The lines to scan must lie in here. */
  readonly buffer: Buffer;
  private readonly kernels: ScanKernels;
  private readonly forms: LineForm[];
  private readonly columns: Int32Array;
  private readonly ones: Int32Array;

  constructor(
    private readonly width: number,
    separator: string,
    trailing: number,
    bufferBytes: number,
  ) {
    const arena = new Arena();
    this.kernels = arena.kernels<ScanKernels>('scan');
    this.forms = ['\n', '\r\n'].map((lineEnd) => {
      const line = `0${separator}`.repeat(width - 1) + `0${separator.repeat(trailing)}${lineEnd}`;
      const [zeros, fixed] = [arena.bytes(line.length + GROUP), arena.bytes(line.length + GROUP)];
      zeros.write(line);
      for (let at = 0; at < line.length; at++) fixed[at] = at % 2 === 0 && at < 2 * width ? 0xfe : 0xff;
      return { bytes: line.length, zeros, fixed };
    });
    this.buffer = arena.bytes(bufferBytes + GROUP * (2 * width + trailing + 2));
    this.ones = arena.int32(width);
    // The last 16 bytes of a line spill into up to eight columns more than there are.
    this.columns = arena.int32((width + trailing + 8) * strideFor(bufferBytes / (2 * width)));
  }

  /** Returns null, with the lines untouched, if they have any other form. */
  scan(lines: Buffer): BitBlock | null {
    const form = this.forms.find(({ bytes }) => lines.length % bytes === 0 && lines[bytes - 1] === 10);
    if (!form) return null;
    const { width, kernels, columns } = this;
    const rows = lines.length / form.bytes;
    const groups = Math.ceil(rows / GROUP);
    const stride = strideFor(rows);

    const end = lines.byteOffset + lines.length - this.buffer.byteOffset;
    this.buffer.fill(form.zeros.subarray(0, form.bytes), end, end + (groups * GROUP - rows) * form.bytes);
    columns.fill(0, 0, width * stride);
    for (let group = 0; group < groups; group += GROUPS_A_CALL) {
      const recognised = kernels.scanLines(
        lines.byteOffset + group * GROUP * form.bytes,
        Math.min(GROUPS_A_CALL, groups - group),
        form.bytes,
        form.zeros.byteOffset,
        form.fixed.byteOffset,
        columns.byteOffset + 2 * group,
        4 * stride,
      );
      if (!recognised) return null;
    }

    kernels.countOnes(columns.byteOffset, width, 4 * stride, this.ones.byteOffset);
    return { kind: 'bits', rows, stride, ones: this.ones.slice(), bits: columns.slice(0, width * stride) };
  }
}

/** In 32-bit words, rounded up to whole 64-bit ones. */
function strideFor(rows: number): number {
  return 2 * Math.ceil(rows / 64);
}
