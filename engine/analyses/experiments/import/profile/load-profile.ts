import { readFileSync } from 'node:fs';
import { RE2JS } from 're2js';
import { InputError, refuseNewer } from '../../../../errors.ts';
import { wanted } from '../../../../options.ts';
import { resourceFile } from '../../../../paths.ts';
import { readHead } from '../../../../table/file-head.ts';
import { statsOf } from '../../../../table/read/inputs.ts';
import { formatBytes, quoted } from '../../../../words.ts';
import { asUtf8 } from '../read/text.ts';
import { BUILT_IN_PROFILES, type TrialRequest } from '../schema.ts';
import { patternsOf, PROFILE_VERSION, profileSchema, type LoadedProfile, type Profile } from './profile.ts';

const MOST_PROFILE_BYTES = 100_000;
/** RE2's time for each character grows with its program, which counted repeats can blow up. */
const MOST_INSTRUCTIONS = 2000;

export const builtInText = (name: string): string => readFileSync(resourceFile('profiles', `${name}.json`), 'utf8');

export async function loadProfile(given: TrialRequest['profile']): Promise<LoadedProfile> {
  const tuned = profileSchema.parse(JSON.parse(builtInText('gpa')), { jitless: true });
  if (given === 'gpa') return { profile: tuned, tuned };
  const [text, place] = typeof given === 'string' ? [textOf(given), given] : [given.text, 'The profile'];
  const refuse = (fault: string): never => {
    throw new InputError(`${place}: ${fault}`);
  };
  if (text.length > MOST_PROFILE_BYTES) refuse(`it is over the limit of ${formatBytes(MOST_PROFILE_BYTES)}.`);
  const raw = await parse(text, refuse);
  refuseNewer(place, (raw as { version?: unknown } | null)?.version, PROFILE_VERSION);
  const profile = checkShape(raw, refuse);
  checkPatterns(profile, refuse);
  return { profile, tuned };
}

type Refuse = (fault: string) => never;

export function textOf(name: string): string {
  if (BUILT_IN_PROFILES.includes(name)) return builtInText(name);
  if (!statsOf(name)) {
    throw new InputError(`There is no profile ${name}. Name a file, or one of: ${BUILT_IN_PROFILES.join(', ')}.`);
  }
  return asUtf8(readHead(name, 4 * MOST_PROFILE_BYTES).bytes).bytes.toString();
}

async function parse(text: string, refuse: Refuse): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    const { visit } = await import('jsonc-parser');
    const advice = 'this is not JSON. Check the commas and quotes, and double each backslash.';
    visit(
      text,
      {
        onError: (_code, _offset, _length, line, column) => refuse(`line ${line + 1}, column ${column + 1}: ${advice}`),
      },
      { disallowComments: true },
    );
    return refuse(advice);
  }
}

function checkShape(raw: unknown, refuse: Refuse): Profile {
  const parsed = profileSchema.safeParse(raw, { jitless: true });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const key = issue.path.join('.') || 'the whole';
  if (issue.code === 'unrecognized_keys') refuse(`${key} has the unknown key ${quoted(issue.keys[0])}. Correct it.`);
  return refuse(`${key} is wrong or missing: ${wanted(issue)}.`);
}

function checkPatterns(profile: Profile, refuse: Refuse): void {
  for (const { key, source, groups } of patternsOf(profile)) {
    let compiled: RE2JS;
    try {
      compiled = RE2JS.compile(source);
    } catch (error) {
      const cause = (error as Error).message.replace('error parsing regexp: ', '');
      return refuse(`${key} is not a pattern in RE2's syntax, which has no look-around or back-references (${cause}).`);
    }
    if (compiled.programSize() > MOST_INSTRUCTIONS) refuse(`${key} is too large a pattern. Use fewer counted repeats.`);
    const names = Object.keys(compiled.namedGroups());
    const stray = groups && names.find((name) => !groups.includes(name));
    if (stray) refuse(`${key} has a group named ${quoted(stray)}. Choose from: ${groups.join(', ')}.`);
    if (names.length === 0 && !/path$|Folder$/.test(key)) refuse(`${key} takes no field. Write (?<NAME>…) around one.`);
  }
}
