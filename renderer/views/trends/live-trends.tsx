import { useMemo, type ReactNode } from 'react';
import type { HourPage, TrendPage, TrendSummary } from '../../../engine/api/search-trends/schema.ts';
import type { StreamDetails } from '../../../engine/api/stream-protocol.ts';
import { isActive } from '../../../engine/stream/schema.ts';
import { useTabState } from '../../state/tab-hooks.ts';
import { Awaited, StateMessage } from '../../widgets/state-message.tsx';
import { Switch } from '../../widgets/switch.tsx';
import { formatTime } from '../streams/format.ts';
import { usePolled } from '../streams/use-polled.ts';
import { AllTrends } from './all-trends.tsx';
import { Dashboard, historyChart } from './dashboard.tsx';
import { CLOUD_SIZE } from './leaders.tsx';
import { useTrends, type Scope } from './use-trends.ts';

const PARTS = { now: 'Newer part of the window', past: 'Older part' } as const;

export function LiveTrends({ stream: { id, status } }: { stream: StreamDetails }): ReactNode {
  const { value: summary, error } = usePolled<TrendSummary>(id, `search-trends/summary?stream=${id}`);
  const [wanted, setWanted] = useTabState('', 'window');
  if (!summary) return <Awaited what="The trends" error={error} />;
  const { windows, revision } = summary;
  const shown = windows.find(({ length }) => length === wanted) ?? windows.at(0);
  if (!shown) {
    return (
      <StateMessage icon="info" title="No window has closed yet">
        <p className="quiet">
          {isActive(status)
            ? 'Trends show here once the times of the searches pass the end of one.'
            : 'Start the stream.'}
        </p>
      </StateMessage>
    );
  }
  return (
    <>
      <div className="window-choice">
        {!shown.whole && <span className="badge">Warming up: no whole window yet, so ratios are too high</span>}
        <span className="quiet">Window</span>
        <Switch
          label="Window length"
          choices={windows.map(({ length }) => [length, length])}
          value={shown.length}
          onChoose={setWanted}
        />
      </div>
      <Board running={isActive(status)} scope={{ stream: id, window: shown.length, partial: !shown.whole, revision }} />
    </>
  );
}

function Board({ scope, running }: { scope: Scope; running: boolean }): ReactNode {
  const top = useTrends<HourPage>('top/last-hour', scope, { limit: CLOUD_SIZE });
  const [picked, choose] = useTabState<string | undefined>(undefined, 'query');
  // Until a query is chosen, the history follows the leader.
  const chosen = picked ?? top.value?.trends[0]?.query;
  const { value: page, error } = useTrends<TrendPage>('history', scope, chosen ? { query: chosen } : undefined);
  const history = useMemo(() => {
    if (!page) return undefined;
    const points = page.trends.toReversed().flatMap((trend) =>
      (['now', 'past'] as const).map((part) => ({
        time: Date.parse(trend.time),
        series: PARTS[part],
        searches: trend[part],
      })),
    );
    return historyChart(
      page.trends[0]?.query,
      'Searches, in the windows where it trended',
      Object.values(PARTS),
      points,
    );
  }, [page]);
  const period = top.value?.to ? `hour to ${formatTime(top.value.to).slice(0, -3)} UTC` : undefined;
  return (
    <Dashboard
      {...{ period, history, chosen, choose }}
      leaders={top.value?.trends}
      error={top.error ?? error}
      noLeaders={running ? 'No query has risen enough yet. Each window is searched as it closes.' : undefined}
      noHistory="It has not been a trend in a window of this length."
    >
      <AllTrends key={scope.window} {...{ scope, chosen, choose }} />
    </Dashboard>
  );
}
