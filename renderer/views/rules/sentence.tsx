import { Fragment, type ReactNode } from 'react';
import type { Cell } from '../../../engine/table/table.ts';

export type Rule = Record<string, Cell>;

export const itemsOf = (cell: Cell): string[] => [cell ?? []].flat().map(String);

/** `odor=n` reads "odor = n". An item with no `=`, or with several, is shown as it is. */
function halvesOf(item: string): string[] {
  const parts = item.split('=');
  return parts.length === 2 ? parts : [item];
}

export const itemText = (item: string): string => halvesOf(item).join(' = ');

export function Item({ item }: { item: string }): ReactNode {
  const [column, value] = halvesOf(item);
  if (value === undefined) return <b>{item}</b>;
  return (
    <span className="condition">
      {column}
      <span className="quiet"> = </span>
      <b>{value}</b>
    </span>
  );
}

/** The words before, between and after some items, and those for no items at all. */
export type Wording = Record<'lead' | 'joint' | 'end' | 'none', string>;

export const IF: Wording = { lead: 'If ', joint: ' and ', end: ',', none: 'In any case,' };
export const THEN: Wording = { lead: 'then ', joint: '', end: '', none: '' };

export function phraseText(cell: Cell, { lead, joint, end, none }: Wording): string {
  const items = itemsOf(cell);
  return items.length > 0 ? lead + items.map(itemText).join(joint) + end : none;
}

export function Phrase({ cell, wording: { lead, joint, end, none } }: { cell: Cell; wording: Wording }): ReactNode {
  const items = itemsOf(cell);
  return (
    <>
      {items.map((item, at) => (
        <Fragment key={at}>
          <span className="quiet">{at === 0 ? lead : joint}</span>
          <Item item={item} />
        </Fragment>
      ))}
      <span className="quiet">{items.length > 0 ? end : none}</span>
    </>
  );
}

export const sentenceText = (rule: Rule): string => `${phraseText(rule.if, IF)} ${phraseText(rule.then, THEN)}`;

export function Sentence({ rule }: { rule: Rule }): ReactNode {
  return (
    <>
      <Phrase cell={rule.if} wording={IF} /> <Phrase cell={rule.then} wording={THEN} />
    </>
  );
}
