import { Fragment, type ReactNode } from 'react';
import type { Cell } from '../../../engine/table/table.ts';
import type { GridColumn } from '../../widgets/grid/columns.ts';
import type { View } from '../view.ts';

const itemsOf = (cell: Cell): string[] => [cell].flat().map(String);

/** `odor=n` reads "odor = n". An item with no `=`, or with several, is shown as it is. */
function Item({ item }: { item: string }): ReactNode {
  const equals = item.indexOf('=');
  if (equals < 0 || item.includes('=', equals + 1)) return <b>{item}</b>;
  return (
    <>
      {item.slice(0, equals)}
      <span className="quiet"> = </span>
      <b>{item.slice(equals + 1)}</b>
    </>
  );
}

/** Half of the sentence "If odor = n, then type = e". Each half has a column, so that either can be sorted. */
function clause(title: string, lead: string, end: string): Partial<GridColumn> {
  return {
    title,
    grows: true,
    text: (cell) => `${lead} ${itemsOf(cell).join(' and ')}${end}`,
    render: (cell) => (
      <>
        {itemsOf(cell).map((item, at) => (
          <Fragment key={at}>
            <span className="quiet">{at === 0 ? `${lead} ` : ' and '}</span>
            <Item item={item} />
          </Fragment>
        ))}
        <span className="quiet">{end}</span>
      </>
    ),
  };
}

export const rulesView: View = {
  columns: { rules: { if: clause('if', 'If', ','), then: clause('then', 'then', '') } },
  empty: {
    rules: 'No rule meets these options. Lower --min-confidence or --min-count, and run again.',
    constants: 'No column has the same value in every row.',
  },
};
