import type * as z from 'zod';
import type { Analysis } from '../../analyses/contract.ts';
import type { Scope } from '../plan/scope.ts';
import type { Product, Products } from './products.ts';
import type { StepForm } from './schema.ts';

/** A checked step, ready to run. */
export interface Work {
  /** Makes its tables, and changes nothing outside the run. */
  compute?(products: Products): Promise<Product>;
  /** Changes the world outside, once every step has computed. Returns a sentence on what it did. */
  deliver?(products: Products): Promise<string>;
}

export interface StepKind<Fields extends z.ZodObject = z.ZodObject> extends StepForm<Fields> {
  /** What it takes under `options`. */
  options?: z.ZodObject;
  /** The analysis that it runs, whose tables it has. Any other step has one table, or as a sink none. */
  analysis?: Analysis;
  sink?: true;
  /**
   * Checks the step, and declares its inputs and effects by asking `scope` for each. It reads no data and opens no
   * connection. A step with a problem never runs, so this carries on past one to find the others.
   */
  plan(fields: z.output<Fields>, scope: Scope, options: Record<string, unknown>): Promise<Work>;
}

export function defineStep<Fields extends z.ZodObject>(kind: StepKind<Fields>): StepKind<Fields> {
  return kind;
}
