import { maskText } from '../../../table/mask.ts';
import { quoted } from '../../../words.ts';
import type { Slots } from './language/slots.ts';
import { fieldName, partsOf, textOfLiteral, type Expression } from './language/syntax.ts';
import { instantOf, numberOf, textOf, type Value } from './language/values.ts';
import type { Rule } from './model.ts';

const NUMBER = { name: 'a number', read: numberOf, form: '1500.25' };
const DATE = { name: 'a date', read: instantOf, form: '2026-01-31' };
type Kind = typeof NUMBER | typeof DATE;

/**
 * `amount > 1000` does not hold for `€5000`, which would pass for a small amount. This gives a warning for the first
 * value of an event that conditions need as a number or a date, and that is none. One warning is all that
 * anyone tells, so after it no more values are read.
 */
export function misfitFinder(rules: readonly Rule[], slots: Slots): (values: readonly Value[]) => string | undefined {
  const needs = new Map<number, { slot: number; name: string; kind: Kind }>();
  for (const part of rules.flatMap(({ conditions }) => conditions.flatMap(({ expression }) => partsOf(expression)))) {
    const kind = kindOfOperands(part);
    for (const operand of 'operands' in part ? part.operands : []) {
      if (!kind || operand.kind !== 'field') continue;
      const slot = slots.of(operand.field);
      needs.set(slot, { slot, name: fieldName(operand.field), kind });
    }
  }
  const all = [...needs.values()];
  let hasWarned = false;
  return (values) => {
    if (hasWarned) return undefined;
    const misfit = all.find(({ slot, kind }) => values[slot] !== null && kind.read(values[slot]) === undefined);
    if (!misfit) return undefined;
    hasWarned = true;
    const { slot, name, kind } = misfit;
    return (
      `The rules need ${kind.name} in ${quoted(name)}, but an event has ${quoted(maskText(textOf(values[slot])))}. ` +
      `For such events those conditions do not hold. Write the values like ${kind.form}.`
    );
  };
}

function kindOfOperands(part: Expression): Kind | undefined {
  if (part.kind === 'arithmetic') return NUMBER;
  if (part.kind !== 'compare' || part.operator === '==' || part.operator === '!=') return undefined;
  const constants = part.operands.map((one) => (one.kind === 'number' ? one.digits : (textOfLiteral(one) ?? null)));
  return [NUMBER, DATE].find(({ read }) => constants.some((constant) => read(constant) !== undefined));
}
