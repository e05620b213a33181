import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { BLOCKED, SCORING_FAILED, type RouteCount } from '../../../engine/analyses/events/schema.ts';
import { formatInteger, formatPercent } from '../../widgets/format.ts';
import { Sparkline } from '../streams/vitals.tsx';

const MOST_TILES = 50;
const [SAMPLE_MS, SAMPLES] = [2000, 60];
/** The others have one colour. */
const TONES = new Map([
  ['accepted', 'good'],
  ['declined', 'plain'],
  [BLOCKED, 'alarm'],
  [SCORING_FAILED, 'alarm'],
]);

export function Route({ name }: { name: string }): ReactNode {
  return (
    <bdi className="route name" data-tone={TONES.get(name)}>
      {name}
    </bdi>
  );
}

interface Props {
  counts: RouteCount[];
  isLive: boolean;
  chosen?: string;
  choose(route?: string): void;
}

/** Each tile filters the decisions. Its chart is the route's share, or for a stream how many have come lately. */
export function RouteTiles({ counts, isLive, chosen, choose }: Props): ReactNode {
  const totals = new Map<string | undefined, number>([[undefined, 0]]);
  for (const { route, count } of counts) {
    for (const key of [undefined, route]) totals.set(key, count + (totals.get(key) ?? 0));
  }
  const [samples, setSamples] = useState([totals]);
  const sample = useEffectEvent(() => setSamples([...samples, totals].slice(-SAMPLES)));
  useEffect(() => {
    const timer = isLive ? setInterval(sample, SAMPLE_MS) : undefined;
    return () => clearInterval(timer);
  }, [isLive]);
  const rises = (route?: string): number[] =>
    samples.slice(1).map((now, at) => Math.max(0, (now.get(route) ?? 0) - (samples[at].get(route) ?? 0)));

  // By name, so that tiles keep their places as counts overtake each other.
  const busiest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, MOST_TILES + 1);
  const tiles = busiest.sort(([a = ''], [b = '']) => a.localeCompare(b));
  const all = totals.get(undefined) || 1;
  return (
    <div className="route-tiles" role="group" aria-label="Routes">
      {tiles.map(([route, count]) => (
        <button
          key={route ?? ''}
          title={isLive ? 'The line shows how many came, over the last two minutes' : route}
          aria-pressed={route === chosen}
          onClick={() => choose(route === chosen ? undefined : route)}
        >
          {route === undefined ? <span>All routes</span> : <Route name={route} />}
          <span>
            <b>{formatInteger(count)}</b>{' '}
            {route !== undefined && <span className="quiet percent">{formatPercent(count / all)}</span>}
          </span>
          {isLive ? (
            <Sparkline values={rises(route)} />
          ) : (
            <span className="share">
              <span style={{ width: `${(100 * count) / all}%` }} />
            </span>
          )}
        </button>
      ))}
    </div>
  );
}
