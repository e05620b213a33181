import { useCallback } from 'react';
import { useWorkbench } from '../../state/store.ts';
import { useAnswer } from '../../widgets/use-answer.ts';
import { kindOf, listIn, sourceOf, tablesOf } from './draft.ts';
import { obstacleTo, type Editing } from './editing.ts';

const NONE: Record<string, string[]> = {};

/**
 * The columns of a step's inputs, under the names that its SQL knows them by. It asks of the earlier steps alone, so
 * typing in this one asks nothing.
 */
export function useInputColumns(editing: Editing, at: number): Record<string, string[]> {
  const engine = useWorkbench((state) => state.engine);
  const { draft, kinds, agreement } = editing;
  const before = draft.steps.slice(0, at);
  const earlier = before.map((step) => tablesOf(step, kinds)).filter((tables) => tables.length > 0);
  const { references = [], fields = [] } = kindOf(draft.steps[at], kinds) ?? {};
  const inputs = references.flatMap((key) => {
    const namesTables = fields.some((spec) => spec.key === key && spec.type === 'list');
    return listIn(draft.steps[at].fields[key] ?? earlier.at(-1)?.[0]).map((text) => {
      const [name, table = name] = text.split('=').map((part) => part.trim());
      return [namesTables ? name.replace(/^.*\./, '') : key, table];
    });
  });
  const wanted = JSON.stringify(
    obstacleTo(at, editing) ? [] : inputs.filter(([, table]) => earlier.flat().includes(table)),
  );
  const { text, folder } = sourceOf({ ...draft, steps: before });

  const ask = useCallback(
    async (signal: AbortSignal) => {
      const found: Record<string, string[]> = {};
      for (const [name, step] of JSON.parse(wanted) as string[][]) {
        found[name] = await engine.request('POST', 'pipelines/columns', { text, folder, step, agreement }, signal);
      }
      return found;
    },
    [engine, wanted, text, folder, agreement],
  );
  return useAnswer(ask).value ?? NONE;
}
