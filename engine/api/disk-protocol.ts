// What /api/disk and /api/samples answer.
import type { OptionValues } from './protocol.ts';

export interface FolderListing {
  path: string;
  /** Absent at a root. */
  parent?: string;
  /** Folders first. `bytes` is absent for a folder. */
  entries: { name: string; path: string; bytes?: number }[];
  /** How many more there are than `entries` holds. */
  omitted: number;
}

export interface SampleInfo {
  kind: 'dataset' | 'pipeline';
  name: string;
  title: string;
  description: string;
  /** Those of `rules` that suit it. */
  options: OptionValues;
}
