import { extname } from 'node:path';
import type { Command } from 'commander';
import type * as z from 'zod';
import { folderMakers, sampleMakers } from '../analyses/list.ts';
import { InputError } from '../errors.ts';
import { describeOptions } from '../options.ts';
import { generate, generateFolder, writeSample } from '../pipeline/generate.ts';
import { FORMATS } from '../table/write/formats.ts';
import { addFlags, readFlags } from './flags.ts';
import { interruptibly, print, sayNotes } from './terminal.ts';

/** Samples are plain delimited text, which these would name wrongly. */
const NOT_MADE = [...FORMATS.map(({ extension }) => extension), '.gz'].filter((one) => !['.csv', '.txt'].includes(one));

export function addGenerateCommand(program: Command): void {
  const parent = program.command('generate').description('Make seeded sample data');
  for (const { name, description, options } of sampleMakers) {
    const command = addFlags(parent.command(name).description(description), options);
    command.option(
      '--out <FILE>',
      'Write there, and not to standard output; the extension picks the format. kafka://HOST:PORT/TOPIC makes each line a record',
    );
    command.action(async ({ out }: { out?: string }) => {
      const given = readFlags(command, options);
      const hasFolder = folderMakers.some((maker) => maker.name === name);
      if (hasFolder && out && !('kind' in given) && !out.includes('://') && !extname(out)) {
        return writeFolder(name, given, out);
      }
      const { chunks, notes } = generate(name, { ...formatFor(out, options, given), ...given });
      await (out === undefined ? print(chunks) : interruptibly((signal) => writeSample(out, chunks, signal)));
      sayNotes(notes);
    });
  }
  for (const { name, description, options } of folderMakers) {
    if (sampleMakers.some((maker) => maker.name === name)) continue;
    const command = addFlags(parent.command(name).description(description), options);
    command.requiredOption('--out <DIR>', 'The folder to write into');
    command.action(({ out }: { out: string }) => writeFolder(name, readFlags(command, options), out));
  }
}

/** As elsewhere, the extension picks the format. One that the maker cannot write would name a file wrongly. */
function formatFor(out = '', schema: z.ZodObject, given: object): { format?: string } {
  const named = extname(out).toLowerCase().slice(1);
  if (out.includes('://') || 'format' in given) return {};
  if (describeOptions(schema).some(({ key, choices }) => key === 'format' && choices?.includes(named))) {
    return { format: named };
  }
  if (!NOT_MADE.includes(`.${named}`)) return {};
  throw new InputError(`This sample cannot be made as .${named}. Write it to a .csv file, and then use adit convert.`);
}

async function writeFolder(kind: string, options: unknown, folder: string): Promise<void> {
  sayNotes((await interruptibly((signal) => generateFolder(kind, options, folder, signal))).notes);
}
