import { InputError } from '../../../errors.ts';
import { defineTask } from '../../../run/task.ts';
import { collect } from '../../../table/collect.ts';
import type { TableForm, TableShare } from '../../../table/shares/table-share.ts';
import { streamOf, type ColumnHead } from '../../../table/table-stream.ts';
import type { Table } from '../../../table/table.ts';
import decide, { type Deciding } from '../batch/decide.task.ts';
import { renamed } from '../batch/decisions.ts';
import { scoresOf } from '../batch/scores.ts';
import { typedBatch } from '../batch/spelling.ts';
import { modelFor, type Scoring } from '../scoring/model.ts';
import { writtenShare } from './spell.task.ts';

interface Shared {
  form: TableForm;
  /** The columns as written, by the names of their fields. */
  columns: ColumnHead[];
  deciding: Deciding;
  scoring: Scoring;
}

export interface DecidedShare {
  events: Table;
  /** As decide.task.ts gives it. */
  decided: Table;
  /** The first that the scoring command or an event gave cause for. */
  warning?: string;
  scoringFault?: string;
}

export default defineTask('analyses/events/cluster/decide-share', (shared: Shared, control) => {
  const { form, columns, deciding, scoring } = shared;
  const fields = columns.map(({ name }) => name);
  return async (share: TableShare): Promise<DecidedShare> => {
    // For each share, since it warns only once, and shares come in any order.
    const decideRows = decide.prepare(deciding, control);
    const written = writtenShare(share, form);
    const typed = form.typing ? typedBatch(written, columns) : written;
    const events = { ...typed, columns: renamed(typed.columns, fields) };
    const batches: Table[] = [];
    let warning: string | undefined;
    const model = modelFor(scoring, (message) => (warning ??= message));
    try {
      for await (const table of streamOf(events).batches) {
        const decided = await decideRows({ table, scores: await scoresOf(table, deciding, model) });
        warning ??= decided.warning;
        batches.push(decided);
      }
    } catch (error) {
      if (!model || !(error instanceof InputError)) throw error;
      throw new InputError(`On an executor: ${error.message}`);
    } finally {
      await model?.close();
    }
    const none = await decideRows({ table: { rowCount: 0, columns: [] }, scores: [] });
    return { events, warning, scoringFault: model?.fault, decided: await collect({ columns: none.columns, batches }) };
  };
});
