import type { ComponentType } from 'react';
import type { TableInfo } from '../../engine/api/protocol.ts';
import type { GridColumn } from '../widgets/grid/columns.ts';

/** What an analysis adds to the plain display of its tables, each part by table name. */
export interface View {
  columns?: Record<string, Record<string, Partial<GridColumn>>>;
  /** What to say when the table has no rows. It may name flags, as the engine's messages do. */
  empty?: Record<string, string>;
  /** Drawn above the tables. */
  Overview?: ComponentType<{ tables: Record<string, TableInfo> }>;
}
