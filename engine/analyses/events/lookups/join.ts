import { InputError } from '../../../errors.ts';
import type { Cell } from '../../../table/table.ts';
import { listed, quoted } from '../../../words.ts';
import { fieldReader, folded } from '../decision-table/index.ts';
import type { Entry, Joined } from '../schema.ts';
import { keyOf, spellingIn } from './keys.ts';

export interface LookupData {
  name: string;
  /** Where its key is found: in the event or in another lookup's record, which `card.account_id` names. */
  field: string;
  records: ReadonlyMap<string, Entry>;
  columns?: readonly string[];
}

/** Undefined where there is no such field, and null where it is empty. */
export type Finder = (joined: Joined) => Cell | undefined;

function partsOf(field: string, lookups: readonly LookupData[]): { holder?: LookupData; name: string } {
  const holder = lookups.find(({ name }) => folded(field).startsWith(`${folded(name)}.`));
  return { holder, name: holder ? field.slice(field.indexOf('.') + 1) : field };
}

const readerOf = fieldReader as (name: string) => (entry: Entry) => Cell | undefined;

/** The event's value comes first, and then that of the first record to have one. */
export function finderOf(field: string, lookups: readonly LookupData[]): Finder {
  const { holder, name } = partsOf(field, lookups);
  const inEvent = readerOf(field);
  const others = (holder ? [holder] : lookups).map((lookup) => ({ lookup: lookup.name, read: readerOf(name) }));
  return (joined) => {
    let cell = inEvent(joined.event);
    for (const { lookup, read } of others) {
      if (Object.hasOwn(joined.lookups, lookup)) cell ??= read(joined.lookups[lookup]) ?? cell;
    }
    return cell;
  };
}

/** Joins in rounds: first the lookups whose keys the event has, then those whose keys their records have, and so on. */
export function joinerOf(lookups: readonly LookupData[]): (event: Entry) => Joined {
  const all = lookups.map((lookup) => ({ lookup, find: finderOf(lookup.field, lookups) }));
  return (event) => {
    const joined: Joined = { event, lookups: {} };
    for (let waiting = all; waiting.length > 0;) {
      const keys = waiting.map(({ find }) => keyOf(find(joined)));
      if (keys.every((key) => key === undefined)) break;
      waiting = waiting.filter(({ lookup }, at) => {
        const key = keys[at];
        const record = key !== undefined && lookup.records.get(key);
        if (record) joined.lookups[lookup.name] = record;
        return key === undefined;
      });
    }
    return joined;
  };
}

/** Whether the events, or one of these lookups, may have the field. Columns that are not known may be any. */
export function mayBeFound(
  field: string,
  columns: readonly string[] | undefined,
  among: readonly LookupData[],
  all = among,
): boolean {
  const { holder, name } = partsOf(field, all);
  const mayHave = ({ columns }: LookupData): boolean => !columns || spellingIn(columns, name) !== undefined;
  if (columns ? spellingIn(columns, field) !== undefined : !holder) return true;
  return among.some((lookup) => (holder ?? lookup) === lookup && mayHave(lookup));
}

/** Refuses lookups that no event with these columns could reach. */
export function checkChains(lookups: readonly LookupData[], columns?: readonly string[]): void {
  let reached: LookupData[] = [];
  for (let round = 0; round < lookups.length; round++) {
    reached = lookups.filter(({ field }) => mayBeFound(field, columns, reached, lookups));
  }
  const rest = lookups.filter((lookup) => !reached.includes(lookup));
  const othersThan = (one: LookupData): LookupData[] => lookups.filter((other) => other !== one);
  const lost = rest.find((one) => !mayBeFound(one.field, columns, othersThan(one), lookups));
  if (lost) {
    throw new InputError(
      `The lookup ${lost.name} needs ${quoted(lost.field)}, which neither the events nor another lookup has. ` +
        `Write its key as KEY=FIELD${columns ? `, with one of ${listed(columns, 30)}` : ''}.`,
    );
  }
  if (rest.length > 0) {
    throw new InputError(
      `The lookups ${listed(rest.map(({ name }) => name))} wait for each other's keys, in a cycle. ` +
        'Give one of them a key that the events have, as KEY=FIELD.',
    );
  }
}
