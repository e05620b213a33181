import type { SampleMaker } from '../analyses/contract.ts';
import { findSampleMaker } from '../analyses/list.ts';
import { parseOptions } from '../options.ts';
import type { Note } from '../run/context.ts';
import { writeAtomically } from '../table/write/atomic.ts';

export function generate(kind: string, options: unknown): ReturnType<SampleMaker['generate']> {
  const maker = findSampleMaker(kind);
  return maker.generate(parseOptions(maker.options, options));
}

export async function generateFile(kind: string, options: unknown, path: string): Promise<{ notes: Note[] }> {
  const { chunks, notes } = generate(kind, options);
  await writeAtomically(path, chunks);
  return { notes };
}
