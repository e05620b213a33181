import type { ReactNode } from 'react';
import { DEFAULT_ROWS, LONGEST_NOTE, LONGEST_TITLE, MOST_ROWS, shownColumns } from '../../../engine/report/schema.ts';
import type { Section, SectionOf } from '../../../engine/report/schema.ts';
import type { Run } from './draft.ts';

interface Props<Kind> {
  section: Kind;
  run?: Run;
  onChange(section: Section): void;
}

export function SectionFields({ section, run, onChange }: Props<Section>): ReactNode {
  return (
    <div className="report-fields">
      <label className="report-field">
        Heading
        <input
          type="text"
          maxLength={LONGEST_TITLE}
          value={section.title ?? ''}
          onChange={({ target }) => onChange({ ...section, title: target.value || undefined })}
        />
      </label>
      {section.kind === 'note' && (
        <textarea
          aria-label="Text of the note"
          placeholder="Plain text"
          rows={6}
          maxLength={LONGEST_NOTE}
          autoFocus={section.text === ''}
          value={section.text}
          onChange={({ target }) => onChange({ ...section, text: target.value })}
        />
      )}
      {section.kind === 'table' && <TableFields section={section} run={run} onChange={onChange} />}
    </div>
  );
}

function TableFields({ section, run, onChange }: Props<SectionOf<'table'>>): ReactNode {
  const { sort, filter = {}, rows } = section;
  const names = run?.result.tables[section.table]?.columns.map(({ name }) => name) ?? [];
  const shown = shownColumns(section, names);
  const change = (changes: Partial<typeof section>): void => onChange({ ...section, ...changes });
  const toggle = (toggled: string): void =>
    change({ columns: names.filter((name) => shown.includes(name) !== (name === toggled)) });
  return (
    <>
      <label className="report-field">
        Most rows
        <input
          type="text"
          inputMode="numeric"
          placeholder={String(DEFAULT_ROWS)}
          value={rows ?? ''}
          onChange={({ target }) =>
            /^\d*$/.test(target.value) && change({ rows: Math.min(MOST_ROWS, Number(target.value)) || undefined })
          }
        />
      </label>
      <label className="report-field">
        Order
        <select
          value={sort ? `${sort.descending ? '-' : '+'}${sort.column}` : ''}
          onChange={({ target: { value } }) =>
            change({ sort: value ? { column: value.slice(1), descending: value[0] === '-' } : undefined })
          }
        >
          <option value="">As in the run</option>
          {names.flatMap((name) =>
            ['-', '+'].map((sign) => (
              <option key={sign + name} value={sign + name}>
                {name}, {sign === '-' ? 'highest' : 'lowest'} first
              </option>
            )),
          )}
        </select>
      </label>
      <label className="report-field">
        With words
        <input
          type="text"
          maxLength={200}
          value={filter.search ?? ''}
          onChange={({ target }) => change({ filter: { ...filter, search: target.value } })}
        />
      </label>
      {Object.keys(filter).some((part) => part !== 'search') && (
        <button type="button" className="button" onClick={() => change({ filter: { search: filter.search } })}>
          Drop the filters taken from the run's tab
        </button>
      )}
      <fieldset>
        <legend>Columns</legend>
        {names.map((name) => (
          <label key={name}>
            <input
              type="checkbox"
              checked={shown.includes(name)}
              disabled={shown.length === 1 && shown[0] === name}
              onChange={() => toggle(name)}
            />
            <span className="name">{name}</span>
          </label>
        ))}
      </fieldset>
    </>
  );
}
