import type { Sheet } from '../../../../engine/analyses/events/decision-table/index.ts';
import * as schema from '../../../../engine/api/decisions/schema.ts';
import type { Parts } from '../../../state/workbench.ts';
import { historyOf, recorded } from '../../pipeline/history.ts';
import type { Answer, Question } from './question-dialog.tsx';
import { fileNameOf, isUnsaved, NEW_TABLE, sourceKey, sourceOf, TABLE_TAB } from './table-editors.ts';
import type { TableEditor, TableEditorsSlice } from './table-editors.ts';
import { TEMPLATE } from './template.ts';

/** Unsaved edits of up to this size are kept with the window's state, and so outlast a restart. */
const MOST_KEPT_CHARACTERS = 100_000;
const SAVED_IN_PLACE = /\.(xlsx|csv)$/i;
const [COPY, REPLACE, LOAD] = ['Save a copy…', 'Replace the file', 'Load the file'];

const tabOf = (key: string): string => `${TABLE_TAB}:${key}`;

export function tableEditorsSlice({ set, get, engine, host }: Parts): TableEditorsSlice {
  const ask = (question: Question): Promise<Answer> =>
    new Promise((answer) => get().openDialog('table-question', { ...question, answer }));
  const read = (path: string): Promise<schema.TableFile> =>
    engine.request('GET', `decision-tables?${new URLSearchParams({ path })}`);
  const write = (path: string, sheets: Sheet[], over: string | null): Promise<schema.Saving> =>
    engine.request('PUT', 'decision-tables', { path, sheets, over });
  const stateOf = (key: string): Record<string, unknown> => get().tabStates[tabOf(key)] ?? {};
  const remember = (key: string, values: object): void =>
    set(({ tabStates }) => ({ tabStates: { ...tabStates, [tabOf(key)]: { ...stateOf(key), ...values } } }));

  function put(key: string, editor: TableEditor): void {
    set(({ tableEditors }) => ({ tableEditors: { ...tableEditors, [key]: editor } }));
    const { now } = editor.history;
    const isKept = isUnsaved(editor) && JSON.stringify(now).length <= MOST_KEPT_CHARACTERS;
    remember(key, { unsaved: isKept ? now : undefined, stamp: editor.file.stamp });
  }

  function using(key: string, work: (key: string, editor: TableEditor) => Promise<string | void>): Promise<void> {
    const editor = get().tableEditors[key];
    return editor ? get().attempt(() => work(key, editor)) : Promise.resolve();
  }

  async function save(key: string, editor: TableEditor): Promise<string | void> {
    const { history, file } = editor;
    if (!file.stamp || !SAVED_IN_PLACE.test(key)) return saveAs(key, editor);
    const name = fileNameOf(key);
    if (!(await acceptsErrors(key, history.now))) return;
    if (file.losses.length > 0) {
      const text = 'The text of the cells, the merged cells and the sheets are kept. What is lost:';
      const title = `Saving will lose part of ${name}`;
      const { choice } = await ask({ title, text, items: file.losses, choices: [COPY, 'Save anyway'] });
      if (!choice) return;
      if (choice === COPY) return saveAs(key, editor);
    }
    let saving = await write(key, history.now, file.stamp);
    while (!saving.saved) {
      const { choice } = await ask({
        title: `${name} has ${saving.stamp ? 'changed on disk' : 'been moved or deleted'}`,
        text: 'That happened after you opened it. Replacing the file loses all that is in it now, its formatting too. If you load it, Undo brings your edits back.',
        // The last lies where “Save anyway” has just been, so a double click must not replace the file.
        choices: saving.stamp ? [REPLACE, LOAD, COPY] : [REPLACE, COPY],
      });
      if (choice === COPY) return saveAs(key, editor);
      if (choice === LOAD) return take(key, await read(key));
      if (!choice) return;
      saving = await write(key, history.now, saving.stamp);
    }
    const saved = { ...file, sheets: history.now, stamp: String(saving.stamp), losses: [] };
    put(key, { ...(get().tableEditors[key] ?? editor), file: saved });
    return `Saved ${name}.`;
  }

  async function acceptsErrors(key: string, sheets: Sheet[]): Promise<boolean> {
    const body = { sheets, ...sourceOf(String(stateOf(key).source)) };
    // The source may have been deleted, which must not keep the table from being saved.
    const { rules, findings } = await engine
      .request<schema.TableCheck>('POST', 'decision-tables/check', body)
      .catch(() => engine.request<schema.TableCheck>('POST', 'decision-tables/check', { sheets }));
    if (rules) return true;
    const { choice } = await ask({
      title: 'The table has errors',
      text: 'A run will refuse it, and a running stream will keep its old rules.',
      items: findings.slice(0, 3).map(({ message }) => message),
      choices: ['Save with errors'],
    });
    return choice !== undefined;
  }

  async function saveAs(key: string, editor: TableEditor): Promise<string | void> {
    const { history, file } = editor;
    const usual = file.stamp
      ? key.replace(/\.xlsx$/i, ' copy.xlsx').replace(/(\.\w+)?$/, '.xlsx')
      : [get().workspace?.folder, 'rules.xlsx'].join(get().workspace?.folder.startsWith('/') ? '/' : '\\');
    const path = host.chooseSavePath
      ? await host.chooseSavePath(fileNameOf(usual))
      : (await ask({ title: 'Save as XLSX', text: 'Its full path', path: usual, choices: ['Save'] })).path;
    if (!path) return;
    if (path === key && SAVED_IN_PLACE.test(key)) return save(key, editor);
    let saving = await write(path, history.now, null);
    // The system's dialog has asked already.
    for (let isAgreed = host.desktop; !saving.saved; isAgreed = false) {
      const question = { title: `${fileNameOf(path)} exists`, text: 'All that is in it would be lost.' };
      if (!isAgreed && !(await ask({ ...question, choices: [REPLACE] })).choice) return;
      saving = await write(path, history.now, saving.stamp);
    }
    remember(path, { source: stateOf(key).source });
    put(path, { history, file: { sheets: history.now, stamp: String(saving.stamp), losses: [], usedBy: [] } });
    get().hideTabs([tabOf(key)]);
    set(({ tableEditors }) => ({ tableEditors: { ...tableEditors, [key]: undefined } }));
    get().editTable(path);
    const isFollowed = file.usedBy.some(({ stream }) => stream);
    return `Saved to ${path}.${isFollowed ? ` The stream still follows ${fileNameOf(key)}.` : ''}`;
  }

  /** The file's cells in place of the editor's, which Undo brings back. */
  function take(key: string, file: schema.TableFile): void {
    const before = get().tableEditors[key]?.history;
    put(key, { file, history: before ? recorded(before, file.sheets) : historyOf(file.sheets) });
  }

  return {
    tableEditors: {},
    editTable(key, source) {
      if (source) remember(key, { source: sourceKey(source) });
      get().openTab(TABLE_TAB, key);
    },
    async loadTable(key) {
      const kept = schema.sheets.safeParse(stateOf(key).unsaved).data;
      const stamp = String(stateOf(key).stamp ?? '');
      const stampBefore = get().tableEditors[key]?.file.stamp;
      const blank = { sheets: TEMPLATE, stamp: '', losses: [], usedBy: [] };
      // Unsaved edits are shown even if their file has gone.
      const file =
        key === NEW_TABLE ? blank : await read(key).catch((error: unknown) => (kept ? blank : Promise.reject(error)));
      if (stateOf(key).source === undefined) remember(key, { source: sourceKey(file.usedBy[0]) });
      const editor = get().tableEditors[key];
      // A save has overtaken this reading.
      if (editor && editor.file.stamp !== stampBefore) return;
      if (!editor && kept) put(key, { file: { ...file, stamp }, history: recorded(historyOf(file.sheets), kept) });
      else if (!editor || (!isUnsaved(editor) && editor.file.stamp !== file.stamp)) take(key, file);
      else put(key, { ...editor, file: { ...editor.file, usedBy: file.usedBy } });
    },
    changeTable(key, change) {
      const editor = get().tableEditors[key];
      if (editor) put(key, { ...editor, history: change(editor.history) });
    },
    saveTable: (key) => using(key, save),
    saveTableAs: (key) => using(key, saveAs),
  };
}
