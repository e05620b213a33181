import type { ReactNode } from 'react';
import type { Cell } from '../../../engine/table/table.ts';
import { formatInteger } from '../../widgets/format.ts';

const LINES = ['If met', 'Not met', 'Total'];
const COLUMNS = { then: 'Then holds', not_then: 'Does not', total: 'Total' };

/** `lines` are the rows of the table `contingency`. Without them the frame stands, so that nothing jumps. */
export function ContingencyTable({ lines }: { lines?: Record<string, Cell>[] }): ReactNode {
  return (
    <table className="matrix contingency" aria-label="2 × 2 table" aria-busy={!lines}>
      <thead>
        <tr>
          <td />
          {Object.values(COLUMNS).map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {LINES.map((title, line) => (
          <tr key={title}>
            <th scope="row">{title}</th>
            {Object.keys(COLUMNS).map((name) => (
              <td key={name}>{lines ? formatInteger(Number(lines[line][name])) : '…'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
