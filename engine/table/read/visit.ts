import { InputError } from '../../errors.ts';
import type { RunContext } from '../../run/context.ts';
import type { ReadOptions } from '../read-options.ts';
import type { TableStream } from '../table-stream.ts';
import { decimalMarkOf } from '../values/notation.ts';

/** One reading of some inputs. It knows which of them each temporary file stands for, and keeps those out of messages. */
export class Visit {
  private readonly names = new Map<string, string>();
  private hasTwoFacedNumber = false;

  constructor(
    readonly options: ReadOptions,
    readonly context: RunContext,
    /** How many rows are wanted. A reader may stop once it has them. */
    readonly rows = Infinity,
  ) {}

  get isPreview(): boolean {
    return this.rows < Infinity;
  }

  /** The decimal mark for cells that `numberCell` spelled. Left open, text with decimal commas is detected. */
  get decimal(): ReadOptions['decimal'] {
    return this.options.decimal ?? (this.hasTwoFacedNumber ? '.' : undefined);
  }

  /** A number that its format marks as one, as a cell of text: 1.234 must not be taken for a thousand and more. */
  readonly numberCell = (digits: string): string => {
    if (decimalMarkOf(this.options.decimal) === ',') return digits.replace('.', ',');
    this.hasTwoFacedNumber ||= digits.at(-4) === '.';
    return digits;
  };

  /** A new temporary path, which messages will call by that name. */
  standIn(name: string, extension = '.data'): string {
    const path = this.context.scratchFile(extension);
    this.names.set(path, name);
    return path;
  }

  /** Does the work, and puts the user's names into its notes and its error. */
  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    const firstNote = this.context.notes.length;
    try {
      return await work();
    } catch (error) {
      throw this.renamedError(error);
    } finally {
      for (const note of this.context.notes.slice(firstNote)) note.message = this.renamed(note.message);
    }
  }

  /** The same for a stream, whose errors come later. */
  watch({ columns, batches }: TableStream): TableStream {
    const rename = (error: unknown): unknown => this.renamedError(error);
    async function* watched() {
      try {
        yield* batches;
      } catch (error) {
        throw rename(error);
      }
    }
    return { columns, batches: watched() };
  }

  private renamedError(error: unknown): unknown {
    if (!(error instanceof Error)) return error;
    if (this.names.size > 0 && (error as NodeJS.ErrnoException).code === 'ENOSPC') {
      return new InputError(
        'The disk with the temporary folder is full. Free some space, or set TMPDIR (TEMP on Windows).',
      );
    }
    error.message = this.renamed(error.message);
    return error;
  }

  private renamed(message: string): string {
    let text = message;
    for (const [path, name] of this.names) text = text.replaceAll(path, () => name);
    return text;
  }
}
