import { composed } from '../../../../accents.ts';

export interface Field {
  /** Null for the event. */
  lookup: string | null;
  /** The field's name, and then names within it, if it is nested. */
  path: string[];
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Operator = '+' | '-' | '*' | '/' | '%';
export const FUNCTIONS = ['min', 'max', 'abs', 'round'] as const;

export type Expression =
  | { kind: 'literal'; value: string | boolean | null }
  | { kind: 'number'; digits: string }
  | { kind: 'field'; field: Field }
  | { kind: 'compare'; operator: Comparison; operands: Expression[] }
  | { kind: 'arithmetic'; operator: Operator; operands: Expression[] }
  | { kind: 'matches'; pattern: string; operands: Expression[] }
  /** `in` has the value and then the options; `if` a condition and two values. */
  | {
      kind: 'all' | 'any' | 'not' | 'in' | 'contains' | 'join' | 'if' | (typeof FUNCTIONS)[number];
      operands: Expression[];
    };

/** A fault in an expression: its cause and its fix. Whoever catches it knows the place. */
export class Refusal extends Error {}

/** Names match whatever their letter case and underscores. */
export function folded(name: string): string {
  return composed(name).replaceAll('_', '').toLowerCase();
}

export function fieldName({ lookup, path }: Field): string {
  return (lookup === null ? path : [lookup, ...path]).join('.');
}

/** The same for two spellings of one name. */
export function looseKey({ lookup, path }: Field): string {
  return JSON.stringify([lookup, ...path.map(folded)]);
}

/** The expression and all within it. */
export function partsOf(expression: Expression, parts: Expression[] = []): Expression[] {
  parts.push(expression);
  if ('operands' in expression) for (const operand of expression.operands) partsOf(operand, parts);
  return parts;
}

export function fieldsOf(expressions: readonly Expression[]): Field[] {
  const parts = expressions.flatMap((expression) => partsOf(expression));
  return distinct(parts.flatMap((part) => (part.kind === 'field' ? part.field : [])));
}

export function distinct(fields: readonly Field[]): Field[] {
  return [...new Map(fields.map((field) => [JSON.stringify(field), field])).values()];
}

/** The parts that must all hold. */
export function conjunctsOf(expression: Expression): Expression[] {
  return expression.kind === 'all' ? expression.operands.flatMap(conjunctsOf) : [expression];
}

export function isCondition({ kind }: Expression): boolean {
  return ['compare', 'matches', 'all', 'any', 'not', 'in', 'contains'].includes(kind);
}

export function textOfLiteral(expression: Expression): string | undefined {
  return expression.kind === 'literal' && typeof expression.value === 'string' ? expression.value : undefined;
}
