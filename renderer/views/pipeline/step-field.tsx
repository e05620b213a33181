import { lazy, Suspense, useState, type ReactNode } from 'react';
import type { OptionSpec } from '../../../engine/options.ts';
import { draftOf, valuesOf, type DraftValue } from '../../widgets/form/draft.ts';
import { OptionField } from '../../widgets/form/option-field.tsx';
import { IconButton } from '../../widgets/icon.tsx';
import { SuggestInput } from '../../widgets/suggest-input.tsx';
import { listIn } from './draft.ts';
import { Row } from './rows.tsx';

const SqlEditor = lazy(async () => ({ default: (await import('./sql-editor.tsx')).SqlEditor }));

export type Role = 'table' | 'sql' | 'path' | 'plain';

interface Props {
  spec: OptionSpec;
  role: Role;
  value: unknown;
  /** The tables of earlier steps that it may name. */
  earlier: string[];
  /** The columns of each of the step's inputs. */
  tables: Record<string, string[]>;
  invalid: boolean;
  /** Undefined takes the key out. */
  onChange(value: unknown, typed: boolean): void;
}

export function StepField(props: Props): ReactNode {
  const { spec, role, value, earlier, onChange } = props;
  if (role === 'plain') return <PlainField {...props} />;
  const isList = spec.type === 'list';
  const given = isList ? listIn(value) : [listIn(value).join('\n')];
  const texts = given.length > 0 ? given : [''];
  // Once a list of inputs has two entries, the step before has to be named.
  const usual = (role === 'table' && earlier.findLast((table) => !table.includes('.'))) || '';
  const put = (next: string[], typed = false): void => onChange(next.length > 1 ? next : next[0] || undefined, typed);
  return (
    <Row label={spec.title} help={role === 'table' ? undefined : spec.description}>
      {texts.map((text, at) => (
        <div key={at} className="member" data-several={isList}>
          <Member
            {...props}
            label={at === 0 ? spec.title : `${spec.title} ${at + 1}`}
            text={text}
            onText={(next) => put(texts.with(at, next), role !== 'table')}
          />
          {texts.length > 1 && (
            <IconButton icon="close" label={`Remove entry ${at + 1}`} onClick={() => put(texts.toSpliced(at, 1))} />
          )}
          {isList && at === texts.length - 1 && (
            <IconButton
              icon="plus"
              label={`Add to ${spec.title}`}
              onClick={() => put([...texts.map((one) => one || usual), ''])}
            />
          )}
        </div>
      ))}
    </Row>
  );
}

function Member(props: Props & { label: string; text: string; onText(text: string): void }): ReactNode {
  const { spec, role, value, label, text, earlier, tables, invalid, onText } = props;
  if (role === 'sql') {
    return (
      <Suspense fallback={<div className="sql-editor" />}>
        <SqlEditor label={label} value={text} tables={tables} invalid={invalid} onChange={onText} />
      </Suspense>
    );
  }
  const common = { 'aria-label': label, 'aria-invalid': invalid, value: text };
  if (role === 'path') return <SuggestInput {...common} suggest={spec.file ? earlier : []} onText={onText} />;
  return (
    <select {...common} onChange={({ target }) => onText(target.value)}>
      <option value="">
        {listIn(value).length < 2 && spec.description.includes('By default') ? 'The step before' : 'Choose…'}
      </option>
      {[...new Set([...earlier, text])].filter(Boolean).map((table) => (
        <option key={table}>{table}</option>
      ))}
    </select>
  );
}

/** It keeps what was typed while that means the stored value: `0.` and `0.50` must not be rewritten under the caret. */
function PlainField({ spec, value, tables, onChange }: Props): ReactNode {
  const [typed, setTyped] = useState<DraftValue>();
  const meaning = (draft?: DraftValue): unknown => valuesOf([spec], { [spec.key]: draft })[spec.key];
  const holdsParameter = typeof value === 'string' && value.includes('${');
  const list = spec.type === 'list' && value !== undefined ? listIn(value) : undefined;
  const stored = list ? list.length > 0 && list : draftOf({ value }).value;
  const columns = [...new Set(Object.values(tables).flat())];
  return (
    <OptionField
      spec={holdsParameter && spec.type === 'boolean' ? { ...spec, type: 'text' } : spec}
      help={spec.description}
      value={JSON.stringify(meaning(typed)) === JSON.stringify(value) ? typed : stored}
      // Typed rather than picked, since the columns may be unknown yet, and a parameter may stand for one.
      sources={{ columns, suggestItems: columns, namesItem: () => true }}
      asked={false}
      onChange={(draft) => {
        setTyped(draft);
        onChange(meaning(draft), typeof draft === 'string' && !spec.choices);
      }}
    />
  );
}
