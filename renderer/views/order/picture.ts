import type { TableInfo } from '../../../engine/api/protocol.ts';
import type { Engine } from '../../client/engine.ts';

const PAGE_ROWS = 10_000;
const MOST_MARKED_OUTLIERS = 100;

/** A row of the table `matrix`. It has one of the two measures. */
export interface Tile {
  order: 'before' | 'after';
  first_row: number;
  last_row: number;
  first_column: number;
  last_column: number;
  name: string;
  present?: number;
  commonness?: number;
}

export interface Placed {
  position: number;
  weight: number;
  kernel: boolean | null;
}

/** All that the overview draws. */
export interface Picture {
  before: Tile[];
  after: Tile[];
  curve: Placed[];
  outliers: { row: number; position: number }[];
  /** The position of its first row and of its first column, if the method finds one. */
  kernel?: { row: number; column: number };
}

export const shadeOf = (tile: Tile): number => tile.present ?? tile.commonness ?? 0;

export async function loadPicture(engine: Engine, tables: Record<string, TableInfo>): Promise<Picture> {
  async function read<Row>(name: string, most = Infinity, descendingBy?: string): Promise<Row[]> {
    const { id, rowCount, columns } = tables[name];
    const sort = descendingBy === undefined ? undefined : { column: descendingBy, descending: true };
    const pages = Array.from({ length: Math.ceil(Math.min(most, rowCount) / PAGE_ROWS) }, (_, page) =>
      engine.rows(id, page * PAGE_ROWS, Math.min(most, PAGE_ROWS), sort),
    );
    const rows = (await Promise.all(pages)).flat();
    return rows.map((cells) => Object.fromEntries(columns.map(({ name }, at) => [name, cells[at]])) as Row);
  }

  const [tiles, curve, outliers, [column]] = await Promise.all([
    read<Tile>('matrix'),
    read<Placed>('curve'),
    read<Picture['outliers'][number]>('outliers', MOST_MARKED_OUTLIERS),
    read<Placed>('columns', 1, 'kernel'),
  ]);
  const row = curve.find(({ kernel }) => kernel);
  return {
    before: tiles.filter(({ order }) => order === 'before'),
    after: tiles.filter(({ order }) => order === 'after'),
    curve,
    outliers,
    kernel: row && { row: row.position, column: column.position },
  };
}
