import { InputError } from '../errors.ts';
import { quoted } from '../words.ts';
import type { Analysis } from './contract.ts';
import { rules } from './rules/rules.ts';

export const analyses: readonly Analysis[] = [rules];

export function findAnalysis(name: string): Analysis {
  const found = analyses.find((analysis) => analysis.name === name);
  if (found) return found;
  const names = analyses.map((analysis) => analysis.name).join(', ');
  throw new InputError(`There is no analysis ${quoted(name)}. Choose one of: ${names}.`);
}
