import type { ReactNode } from 'react';
import { useWorkbench } from '../../state/store.ts';
import type { Fields } from './draft.ts';
import { Row } from './rows.tsx';

/** Fills a read step from a data set of the workspace, with its options, or from a file. */
export function SourcePicker({ onPick }: { onPick(fields: Fields): void }): ReactNode {
  const { datasets, engine, host, attempt } = useWorkbench((state) => state);

  async function pickDataset(id: string): Promise<void> {
    const { from, options } = await engine.request<Fields>('GET', `pipelines/of-dataset/${id}`);
    onPick({ from, options });
  }

  async function pickFile(): Promise<void> {
    const chosen = await host.chooseFile();
    if (typeof chosen === 'string') onPick({ from: chosen.replaceAll('${', () => '$${') });
    // A browser gives no path, so the workspace keeps a copy.
    else if (chosen) await pickDataset((await engine.upload(chosen)).id);
  }

  return (
    <Row label="Source">
      <div className="member">
        <select aria-label="Data set" value="" onChange={({ target: { value } }) => attempt(() => pickDataset(value))}>
          <option value="">Use a data set…</option>
          {datasets.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <button className="button" onClick={() => attempt(pickFile)}>
          Choose a file…
        </button>
      </div>
    </Row>
  );
}
