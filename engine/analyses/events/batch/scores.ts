import type { Table } from '../../../table/table.ts';
import { entriesOf } from '../entries.ts';
import { screenerOf, type RouterData } from '../router.ts';
import type { Score } from '../schema.ts';
import type { Model } from '../scoring/model.ts';

/** What the user's command, if there is one, gives the events of a table. */
export async function scoresOf(table: Table, data: RouterData, model?: Model): Promise<(Score | undefined)[]> {
  return model?.scoreUnblocked(entriesOf(table).map(screenerOf(data))) ?? [];
}
