import { analyses } from '../../analyses/list.ts';
import { analysisStep } from './analysis.ts';
import type { StepKind } from './contract.ts';
import { derive } from './derive.ts';
import { filter } from './filter.ts';
import { join } from './join.ts';
import { read } from './read.ts';
import { sql } from './sql.ts';
import { write } from './write.ts';

export const stepKinds: readonly StepKind[] = [read, filter, derive, join, sql, write, ...analyses.map(analysisStep)];
