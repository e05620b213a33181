import { useCallback, type ReactNode } from 'react';
import type { RuleTrace } from '../../../engine/analyses/events/decision-table/index.ts';
import type { Entry, PastDecision } from '../../../engine/analyses/events/schema.ts';
import type { Reasons, Source } from '../../../engine/api/decisions/schema.ts';
import { useWorkbench } from '../../state/store.ts';
import { Card } from '../../widgets/card.tsx';
import { formatCount, formatInteger, formatPlain } from '../../widgets/format.ts';
import { Icon } from '../../widgets/icon.tsx';
import { StateMessage } from '../../widgets/state-message.tsx';
import { useAnswer } from '../../widgets/use-answer.ts';
import { Route } from './route-tiles.tsx';

/** Rules that did not match are unfolded only among the first so many. */
const UNFOLDED = 4;

const shown = (value: Entry[string]): string => (value === null ? 'missing' : formatPlain(value));

/** Why one event went where it did. */
export function Why({ run, stream, decision }: Source & { decision?: PastDecision }): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const ask = useCallback(
    async (signal: AbortSignal) =>
      decision && engine.request<Reasons>('POST', 'decisions/explain', { run, stream, decision }, signal),
    [engine, run, stream, decision],
  );
  const { value: reasons, error, pending } = useAnswer(ask);
  const hint = reasons && `event ${formatInteger(reasons.decision.number)}`;
  return (
    <Card title="Why" hint={hint}>
      {error ? (
        <StateMessage icon="warning" title="This decision cannot be explained">
          <p className="quiet">{error}</p>
        </StateMessage>
      ) : reasons ? (
        <div className="why" role="group" aria-label="Reasons" aria-busy={pending} tabIndex={0}>
          <Explained key={reasons.decision.number} {...reasons} />
        </div>
      ) : (
        <StateMessage icon={decision ? 'busy' : 'info'} title={decision ? 'Loading…' : 'Choose a decision'}>
          <p className="quiet">Each condition shows here, with the value that it saw.</p>
        </StateMessage>
      )}
    </Card>
  );
}

function Explained({ decision, decidedBy, rules, omitted, unjoined, isFaithful }: Reasons): ReactNode {
  const { route, rule, message, score, version, sets, event, lookups } = decision;
  const cause = {
    blacklist: 'by the blacklist, before any rule',
    scoring: 'since it could not be scored',
    default: 'by default, since no rule matched',
    rules: `by the rule “${rule}”`,
  }[decidedBy];
  const facts = {
    ...(message !== null && { Message: message }),
    ...(score !== undefined && { Score: score }),
    ...(version !== null && { 'Table version': version }),
  };
  return (
    <>
      <p className="verdict">
        <Route name={route} /> {cause}
      </p>
      <Fields entry={{ ...facts, ...sets }} />
      {unjoined.length > 0 && (
        <p role="note">No record was found in {unjoined.join(', ')}, so conditions on them saw missing values.</p>
      )}
      {!isFaithful && (
        <p role="note">
          <Icon name="warning" /> The rules decide otherwise on what was kept, as when they test a card number's masked
          digits. So the conditions below may mislead.
        </p>
      )}
      {rules.map((trace, at) => (
        <Rule key={at} trace={trace} isOpen={at < UNFOLDED || trace.outcome === 'fired'} />
      ))}
      {omitted > 0 && <p className="quiet">{formatCount(omitted, 'more rule')} had no effect.</p>}
      <h3>Event</h3>
      <Fields entry={event} />
      {Object.entries(lookups).map(([name, record]) => (
        <section key={name} aria-label={`Lookup ${name}`}>
          <h3>Lookup {name}</h3>
          <Fields entry={record} />
        </section>
      ))}
    </>
  );
}

function Rule({ trace, isOpen }: { trace: RuleTrace; isOpen: boolean }): ReactNode {
  const { name, outcome, by, conditions, actions } = trace;
  const failed = conditions.filter(({ holds }) => !holds).length;
  const said = {
    fired: 'fired',
    overridden: `fired, then overridden by “${by}”`,
    excluded: `matched, but “${by}” came first in its group`,
    unmatched: `${failed} of ${formatCount(conditions.length, 'condition')} failed`,
  }[outcome];
  return (
    <details open={isOpen} data-outcome={outcome}>
      <summary>
        <Icon name="right" />
        <b>{name}</b> <span className="quiet">{said}</span>
      </summary>
      <ul aria-label={name}>
        {conditions.map(({ cell, text, seen, holds }, at) => (
          <li key={at} data-holds={holds}>
            <span role="img" aria-label={holds ? 'Holds' : 'Fails'}>
              <Icon name={holds ? 'check' : 'close'} />
            </span>
            <div>
              <code>{text}</code>
              <bdi className="quiet">{seen.map(({ field, value }) => `${field} is ${shown(value)}`).join(', ')}</bdi>
            </div>
            <span className="quiet">{cell}</span>
          </li>
        ))}
        {actions.map(({ cell, output, value, overriddenBy }, at) => (
          <li key={at}>
            <Icon name="right" />
            <div>
              <span>sets {output}</span>
              <bdi>{overriddenBy ? <s title={`Overridden by ${overriddenBy}`}>{shown(value)}</s> : shown(value)}</bdi>
            </div>
            <span className="quiet">{cell}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}

function Fields({ entry }: { entry: Entry }): ReactNode {
  return (
    <dl>
      {Object.entries(entry).map(([name, value]) => (
        <div key={name}>
          <dt className="quiet">{name}</dt>
          <dd className={value === null ? 'quiet' : undefined}>{shown(value)}</dd>
        </div>
      ))}
    </dl>
  );
}
