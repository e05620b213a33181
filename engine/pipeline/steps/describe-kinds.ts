import { describeOptions } from '../../options.ts';
import { stepKinds } from './list.ts';
import type { StepKindInfo } from './schema.ts';

export function describeKinds(): StepKindInfo[] {
  return stepKinds.map(({ fields, options, analysis, plan: _plan, ...form }) => ({
    ...form,
    fields: describeOptions(fields),
    options: options ? describeOptions(options) : [],
    tables: analysis?.tables.map(({ name }) => name),
  }));
}
