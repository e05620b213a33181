import { InputError } from '../../../errors.ts';
import { looksNumeric } from '../../../table/values/numbers.ts';
import { quoted } from '../../../words.ts';

/** The cuts of each column. A list of flags is split at commas, so `age=18,40` arrives as `age=18` and `40`. */
export function parseCuts(members: readonly string[]): Map<string, number[]> {
  const cutsOf = new Map<string, number[]>();
  let cuts: number[] | undefined;
  for (const member of members) {
    const refusal = (fix: string): InputError => new InputError(`--cuts cannot be ${quoted(member)}: ${fix}.`);
    const equals = member.lastIndexOf('=');
    if (equals >= 0) {
      const column = member.slice(0, equals).trim();
      if (cutsOf.has(column)) throw refusal('that column has cuts already. Give them all at once');
      cutsOf.set(column, (cuts = []));
    }
    for (const text of member.slice(equals + 1).split(/[:,]/)) {
      const cut = looksNumeric(text.trim()) ? Number(text) : NaN;
      if (!cuts || !Number.isFinite(cut)) throw refusal('write a column and its cuts, such as age=18:40:65');
      if (cut <= (cuts.at(-1) ?? -Infinity)) throw refusal('each cut must be above the one before');
      cuts.push(cut);
    }
  }
  return cutsOf;
}
