// The EPSG dataset, as scripts/epsg.py extracts it.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { resourceFile } from '../../../paths.ts';
import type { Bounds, Datum, SystemKind, SystemMatch } from './schema.ts';

export interface CatalogSystem {
  code: number;
  name: string;
  kind: SystemKind;
  unit: string;
  datum: string;
  area: string;
  bounds: Bounds;
  deprecated?: true;
  /** Absent where no PROJ string can say what the system is. */
  proj?: string;
  /** A longitude and latitude, and the easting and northing that PROJ gives for them. */
  probe?: [number, number, number, number];
}

/** Lines of JSON. Looking one up parses no other. */
export class Catalog {
  private readonly lines = gunzipSync(readFileSync(resourceFile('epsg', 'systems.jsonl.gz')));

  system(code: number): CatalogSystem | undefined {
    return this.lineStarting(`{"code":${code},`);
  }

  datum(name: string): Datum {
    return this.lineStarting(`{"datum":${JSON.stringify(name)},`) as Datum;
  }

  systems(): CatalogSystem[] {
    const lines = this.lines.toString().split('\n');
    return lines.filter((line) => line.startsWith('{"code"')).map((line) => JSON.parse(line));
  }

  private lineStarting<Entry>(start: string): Entry | undefined {
    const at = this.lines.indexOf(`\n${start}`) + 1;
    return at === 0 ? undefined : JSON.parse(this.lines.toString('utf8', at, this.lines.indexOf('\n', at)));
  }
}

/** The systems whose code, name or area has all the words: a code first, then matches by name, then the shortest. */
export function searchSystems(query: string, most = 50): SystemMatch[] {
  const wanted = wordsOf(query).filter((word) => word !== 'epsg');
  const found = new Catalog().systems().flatMap((system) => {
    const named = wordsOf(`${system.code} ${system.name}`);
    // "wgs84" finds "WGS 84", and "sjtsk" finds "S-JTSK".
    const inName = (word: string): boolean => named.some((_, at) => named.slice(at).join('').startsWith(word));
    const elsewhere = wanted.filter((word) => !inName(word));
    const area = elsewhere.length > 0 ? wordsOf(system.area) : [];
    if (!elsewhere.every((word) => area.some((other) => other.startsWith(word)))) return [];
    const isCode = wanted.includes(String(system.code));
    const partial = wanted.filter((word) => !named.includes(word)).length;
    const order = [Number(!isCode), Number(system.deprecated ?? 0), elsewhere.length, partial, system.name.length];
    return [{ system, order }];
  });
  found.sort((a, b) => a.order.map((key, at) => key - b.order[at]).find(Boolean) ?? 0);
  // A system has a line for each area that it is used in.
  const seen = new Set<number>();
  const once = found.filter(({ system }) => !seen.has(system.code) && seen.add(system.code));
  return once.slice(0, most).map(({ system: { code, name, kind, unit, area, deprecated = false } }) => {
    return { code: `EPSG:${code}`, name, kind, unit, area, deprecated };
  });
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[a-z\d]+/g) ?? [];
}
