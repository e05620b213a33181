import { composed } from '../../accents.ts';
import type { Fields } from '../../stream/contract.ts';

const MOST_DEPTH = 8;
/** Where keys are ids, there is no end to the paths. */
const MOST_REMEMBERED = 10_000;

/** A field that is wanted: by its path, or else by its usual names, the likeliest first. */
export interface Wanted {
  path?: string;
  usual?: readonly string[];
}

interface Place {
  path: string;
  /** Which of the wanted fields this could be. The lowest rank wins. */
  claims: { wanted: number; rank: number }[];
  /** A wanted path goes on below it. */
  leadsOn: boolean;
  children: Map<string, Place>;
}

/** Finds fields in records and among columns by one rule: the least nested, and of those the likeliest name. */
export class FieldFinder {
  private readonly root: Place;
  private readonly ranks: Float64Array;
  private remembered = 0;

  constructor(private readonly wanted: readonly Wanted[]) {
    this.root = this.placeOf('');
    this.ranks = new Float64Array(wanted.length);
  }

  /** The column of each wanted field. */
  amongColumns(names: readonly string[]): (number | undefined)[] {
    const columns = new Array<number | undefined>(this.wanted.length).fill(undefined);
    this.ranks.fill(Infinity);
    names.forEach((name, column) => this.claim(this.placeOf(name), column, columns));
    return columns;
  }

  /** The value of each wanted field. Each record is judged by itself, so their order cannot matter. */
  inRecord(record: Fields): unknown[] {
    const values = new Array<unknown>(this.wanted.length);
    this.ranks.fill(Infinity);
    this.search(record, this.root, values, 1);
    return values;
  }

  private search(record: Fields, parent: Place, values: unknown[], depth: number): void {
    for (const key in record) {
      const place = parent.children.get(key) ?? this.childOf(parent, key);
      const value = record[key];
      const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
      if (!isObject) this.claim(place, value, values);
      if (place.leadsOn ? value && typeof value === 'object' : isObject && depth < MOST_DEPTH) {
        this.search(value as Fields, place, values, depth + 1);
      }
    }
  }

  private claim<Value>({ claims }: Place, value: Value, values: Value[]): void {
    for (const { wanted, rank } of claims) {
      if (rank >= this.ranks[wanted]) continue;
      this.ranks[wanted] = rank;
      values[wanted] = value;
    }
  }

  private childOf(parent: Place, key: string): Place {
    const place = this.placeOf(parent === this.root ? key : `${parent.path}.${key}`);
    if (this.remembered++ < MOST_REMEMBERED) parent.children.set(key, place);
    return place;
  }

  /** `request.user.id` is known as `id` and as `userid`. */
  private placeOf(path: string): Place {
    const steps = path
      .toLowerCase()
      .replace(/[ _@-]/g, '')
      .split('.');
    const names = [steps.at(-1), steps.slice(-2).join('')];
    const claims = this.wanted.flatMap(({ path: named, usual = [] }, wanted) => {
      if (named !== undefined) return composed(named) === composed(path) ? [{ wanted, rank: 0 }] : [];
      const likelihood = usual.findIndex((name) => names.includes(name));
      return likelihood < 0 ? [] : [{ wanted, rank: steps.length * usual.length + likelihood }];
    });
    const leadsOn = this.wanted.some((field) => composed(field.path ?? '').startsWith(`${composed(path)}.`));
    return { path, claims, leadsOn, children: new Map() };
  }
}
