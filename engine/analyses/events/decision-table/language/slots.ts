import type { Fields, Lookups } from '../model.ts';
import { folded, type Field } from './syntax.ts';
import { valueOf, type Value } from './values.ts';

type Reader = (event: Fields, lookups: Lookups) => unknown;

/** Gives each field a place in an array, so that an event is read once however many rules look at it. */
export class Slots {
  private readonly places = new Map<string, number>();
  private readonly readers: Reader[] = [];

  of(field: Field): number {
    const key = JSON.stringify(field);
    if (!this.places.has(key)) this.places.set(key, this.readers.push(readerOf(field)) - 1);
    return this.places.get(key) as number;
  }

  read(event: Fields, lookups: Lookups): Value[] {
    return this.readers.map((read) => valueOf(read(event, lookups)));
  }
}

/** An event is scored, yet tables speak of the client's score. So a record that has none shows the event's. */
export function isScore({ path }: Field): boolean {
  return path.length === 1 && folded(path[0]) === 'score';
}

function readerOf(field: Field): Reader {
  const steps = (field.lookup === null ? field.path : [field.lookup, ...field.path]).map(fieldReader);
  const walk = (from: unknown): unknown => steps.reduce((record, step) => step(record), from);
  if (field.lookup === null) return walk;
  if (!isScore(field)) return (_, lookups) => walk(lookups);
  const score = fieldReader('score');
  return (event, lookups) => {
    const own = walk(lookups);
    return own === undefined ? score(event) : own;
  };
}

/** Reads only a record's own fields. The exact spelling comes first, and then the one that was found last time. */
export function fieldReader(name: string): (record: unknown) => unknown {
  const wanted = folded(name);
  let spelling = name;
  /** The keys of the last record that lacked it. The next mostly has the same, and folding them is dear. */
  let others: string[] = [];
  return (record) => {
    if (typeof record !== 'object' || record === null || Array.isArray(record)) return undefined;
    if (Object.hasOwn(record, name)) return (record as Fields)[name];
    if (!Object.hasOwn(record, spelling)) {
      const keys = Object.keys(record);
      const found = keys.find((key, at) => key !== others[at] && folded(key) === wanted);
      if (found === undefined) return void (others = keys);
      spelling = found;
    }
    return (record as Fields)[spelling];
  };
}
