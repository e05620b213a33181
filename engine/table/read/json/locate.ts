import { InputError } from '../../../errors.ts';
import { listed, quoted } from '../../../words.ts';
import type { Guess } from '../../read-options.ts';
import type { JsonCursor } from './cursor.ts';

/** An array that runs on for this long holds the records; a huge file need not be read to its end to know. */
const TELLING_CHARACTERS = 4e6;

/** Where a file's records are. */
export interface Place {
  /** The keys down to their array, joined by dots; '' for the top. Absent where each value at the top is a record. */
  path?: string;
  /** From a list of `columns` beside an array of arrays, as pandas and many services write it. */
  names?: string[];
  guesses: Guess[];
}

interface Survey {
  /** The arrays of objects or arrays, by path, with their length in characters. */
  arrays: Map<string, number>;
  names?: string[];
  hasPlainField: boolean;
  stopped: boolean;
}

export function locateRecords(name: string, cursor: JsonCursor, given: string | undefined, asLines: boolean): Place {
  const opener = cursor.peek();
  if (opener === '') throw new InputError(`${name} is empty. Choose a file with records in it.`);
  if (given === '.') return { path: '', guesses: [] };
  if (opener === '[' && given === undefined)
    return { path: isArrayOfRecords(cursor, asLines) ? '' : undefined, guesses: [] };
  if (given === undefined && (asLines || opener !== '{')) return { guesses: [] };

  const survey: Survey = { arrays: new Map(), hasPlainField: false, stopped: false };
  if (opener === '{') surveyObject(cursor, '', survey);
  const { arrays, names } = survey;
  if (given !== undefined) return { path: given, names, guesses: [] };
  if (!survey.stopped && cursor.peek() !== '') return { guesses: [] };

  const [path, ...others] = [...arrays].sort(([, a], [, b]) => b - a).map(([path]) => path);
  if (path !== undefined) {
    const instead = `pass --records with another: ${listed(others)}`;
    const description = `records under ${quoted(path)}`;
    return {
      path,
      names,
      guesses: [{ option: 'records', value: path, description, doubtful: others.length > 0, instead }],
    };
  }
  if (survey.hasPlainField) return { guesses: [] };
  throw new InputError(
    `${name} is one JSON object with no array of records in it. Save it as one (in pandas, orient="records"), ` +
      'name an array of values with --records, or pass --input-format jsonl to read the object as one row.',
  );
}

/** As against the first of many lines, each an array. */
function isArrayOfRecords(cursor: JsonCursor, asLines: boolean): boolean {
  let more = cursor.enter(']');
  if (more && '{['.includes(cursor.peek())) return true;
  for (; more && cursor.offset < TELLING_CHARACTERS; more = cursor.hasMore(']')) cursor.skip();
  return !asLines && (more || cursor.peek() === '');
}

function surveyObject(cursor: JsonCursor, prefix: string, survey: Survey): void {
  for (let more = cursor.enter('}'); more; more = !survey.stopped && cursor.hasMore('}')) {
    const path = prefix + cursor.key();
    if (cursor.peek() === '{') surveyObject(cursor, `${path}.`, survey);
    else if (cursor.peek() === '[') surveyArray(cursor, path, survey);
    else if (cursor.scalar() !== null && prefix === '') survey.hasPlainField = true;
  }
}

function surveyArray(cursor: JsonCursor, path: string, survey: Survey): void {
  const start = cursor.offset;
  let more = cursor.enter(']');
  const holdsRecords = !more || '{['.includes(cursor.peek());
  const names: string[] = [];
  for (; more; more = cursor.hasMore(']')) {
    if (path === 'columns' && !'{['.includes(cursor.peek())) names.push(cursor.scalar() ?? '');
    else cursor.skip();
    if ((survey.stopped = holdsRecords && cursor.offset - start > TELLING_CHARACTERS)) break;
  }
  if (names.length > 0) survey.names = names;
  if (holdsRecords) survey.arrays.set(path, cursor.offset - start);
}

/** Stops with the cursor before each record, which the caller must then pass. */
export function* eachRecord(cursor: JsonCursor, { path }: Place): Generator<void> {
  while (cursor.peek() !== '') {
    if (path === undefined) yield;
    else if (!(yield* recordsUnder(cursor, path))) {
      throw cursor.error(`there is no array at ${quoted(path || '.')}. Check --records, or drop it to have one found`);
    }
  }
}

/** Returns whether the array was there. */
function* recordsUnder(cursor: JsonCursor, path: string): Generator<void, boolean> {
  if (cursor.peek() !== (path === '' ? '[' : '{')) {
    cursor.skip();
    return false;
  }
  if (path === '') {
    for (let more = cursor.enter(']'); more; more = cursor.hasMore(']')) yield;
    return true;
  }
  let found = false;
  for (let more = cursor.enter('}'); more; more = cursor.hasMore('}')) {
    const key = cursor.key();
    if (!`${path}.`.startsWith(`${key}.`)) cursor.skip();
    else if (yield* recordsUnder(cursor, path.slice(key.length + 1))) found = true;
  }
  return found;
}
