import { InputError } from '../../errors.ts';

/** DuckDB's own words for a fault of the data or the query. `kind` is its class: Binder, Conversion, IO… */
export class DuckError extends InputError {
  constructor(
    readonly kind: string,
    message: string,
  ) {
    super(message);
  }
}

/** An error of DuckDB's, with each path as the user knows it. Any other error is returned as it is. */
export function duckError(error: unknown, shown: ReadonlyMap<string, string>): unknown {
  const found = /^(?:Failed to [a-z ]+: )?([A-Za-z ]+?) Error: (.*)$/s.exec((error as Error).message);
  if (!found || error instanceof InputError) return error;
  const [, kind, text] = found;
  if (kind === 'INTERNAL' || kind === 'FATAL') return new Error(`DuckDB failed: ${text.split('\n')[0]}`);
  if (/No space left on device|not enough space on the disk|max_temp_directory_size/.test(text)) {
    return new DuckError('Disk', 'The disk is full. Free some space, both for the result and for temporary files.');
  }
  if (kind === 'Out of Memory') {
    return new DuckError(
      kind,
      'There is not enough memory for this. Use fewer rows, columns or --threads, or allow more with ADIT_SQL_MEMORY_MB.',
    );
  }
  const longestFirst = [...shown].sort(([a], [b]) => b.length - a.length);
  return new DuckError(kind, longestFirst.reduce((words, [path, name]) => words.split(path).join(name), text).trim());
}
