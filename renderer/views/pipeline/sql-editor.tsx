import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { autocompletion, closeBrackets } from '@codemirror/autocomplete';
import { standardKeymap } from '@codemirror/commands';
import { keywordCompletionSource, PostgreSQL, schemaCompletionSource, StandardSQL } from '@codemirror/lang-sql';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { Compartment, Transaction, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';

interface Props {
  label: string;
  value: string;
  /** The columns of each table that it may read. */
  tables: Record<string, string[]>;
  invalid: boolean;
  onChange(value: string): void;
}

/** No history of its own, since the pipeline's covers it, and no binding for Tab, which leaves it. */
const basics: Extension = [
  PostgreSQL.language,
  keymap.of(standardKeymap),
  closeBrackets(),
  bracketMatching(),
  EditorView.lineWrapping,
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.typeName, tags.bool, tags.null], color: 'var(--accent)', fontWeight: '600' },
      { tag: [tags.string, tags.number], color: 'light-dark(#5b45b0, #b9abf5)' },
      { tag: tags.comment, color: 'var(--text-quiet)', fontStyle: 'italic' },
    ]),
  ),
  EditorView.theme({
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'ui-monospace, monospace' },
    '.cm-content': { caretColor: 'var(--text) !important', minHeight: 'var(--sql-height)' },
    '.cm-tooltip': { border: '1px solid var(--line)', background: 'var(--raised)', boxShadow: 'var(--shadow)' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent)', color: 'var(--on-accent)' },
  }),
];

function settingsFor(label: string, tables: Props['tables'], invalid: boolean): Extension {
  const names = Object.keys(tables).map((defaultTable) =>
    schemaCompletionSource({ dialect: PostgreSQL, schema: tables, defaultTable }),
  );
  return [
    autocompletion({
      override: [...names, keywordCompletionSource(StandardSQL, true)],
      icons: false,
      filterStrict: true,
    }),
    EditorView.contentAttributes.of({ 'aria-label': label, 'aria-invalid': String(invalid) }),
  ];
}

export function SqlEditor({ label, value, tables, invalid, onChange }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<{ view: EditorView; settings: Compartment }>(undefined);
  const changed = useEffectEvent(onChange);

  useEffect(() => {
    // In a shadow root CodeMirror adopts constructed stylesheets. In the document it would add a <style>, which the
    // page's policy refuses.
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: 'open' });
    const settings = new Compartment();
    const listener = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((one) => one.annotation(Transaction.remote))) changed(state.doc.toString());
    });
    const view = new EditorView({ root, parent: root, extensions: [basics, settings.of([]), listener] });
    editor.current = { view, settings };
    return () => view.destroy();
  }, []);

  useEffect(() => {
    const { view, settings } = editor.current ?? {};
    view?.dispatch({ effects: settings?.reconfigure(settingsFor(label, tables, invalid)) });
  }, [label, tables, invalid]);

  useEffect(() => {
    const view = editor.current?.view;
    if (!view || view.state.doc.toString() === value) return;
    const insert = view.state.toText(value);
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert },
      selection: { anchor: insert.length },
      annotations: Transaction.remote.of(true),
    });
  }, [value]);

  return <div ref={host} className="sql-editor" data-invalid={invalid} />;
}
