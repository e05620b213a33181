import { useRef, type ReactNode } from 'react';
import type { Drawn } from '../../../engine/report/charts.ts';
import { Card } from '../../widgets/card.tsx';
import { Chart } from '../../widgets/chart/chart.tsx';
import { Awaited } from '../../widgets/state-message.tsx';
import { useSize } from '../../widgets/use-size.ts';
import { TagCloud, TopTen, type Leader } from './leaders.tsx';
import type { Choice } from './query-button.tsx';

interface HistoryPoint {
  time: number;
  series: string;
  searches: number;
}

interface Props extends Choice {
  /** The time that the leaders are of. */
  period?: string;
  leaders?: Leader[];
  /** What to say where there are none. */
  noLeaders?: string;
  history?: Drawn;
  /** What to say of a history without points. */
  noHistory: string;
  error?: string;
  /** The list of all trends. */
  children: ReactNode;
}

export function historyChart(query: string, label: string, series: string[], points: HistoryPoint[]): Drawn {
  const most = points.reduce((most, { searches }) => Math.max(most, searches), 1);
  return {
    spec: { title: `Searches for ${query}`, mark: 'line' },
    data: {
      x: { kind: 'time', label: 'Time (UTC)' },
      y: { kind: 'number', label, whole: true, range: [0, most] },
      color: { kind: 'category', label: '', domain: series },
      points: points.map(({ time, series, searches }) => ({ x: time, y: searches, color: series, count: 1 })),
      notes: [],
    },
  };
}

/** The same for a run and for a stream. */
export function Dashboard(props: Props): ReactNode {
  const { period, leaders, noLeaders, history, noHistory, error, children, ...choice } = props;
  const room = useRef<HTMLDivElement>(null);
  const { height } = useSize(room);
  const waiting = <Awaited what="The trends" error={error} />;
  const none = <p className="quiet padded">{noLeaders ?? 'No query has risen enough.'}</p>;
  const list = (List: typeof TopTen): ReactNode =>
    !leaders ? waiting : leaders.length === 0 ? none : <List leaders={leaders} {...choice} />;
  return (
    <div className="trends-room">
      <div className="trends-dashboard">
        <Card title="Top ten" className="top" hint={period}>
          {list(TopTen)}
        </Card>
        <Card title="Tag cloud" className="cloud">
          {list(TagCloud)}
        </Card>
        <Card title="History" className="history" aside={<bdi className="name chosen">{choice.chosen}</bdi>}>
          <div ref={room} className="history-room">
            {choice.chosen === undefined ? (
              <p className="quiet">Choose a query to see its history.</p>
            ) : !history ? (
              waiting
            ) : history.data.points.length === 0 ? (
              <p className="quiet">{noHistory}</p>
            ) : (
              height > 0 && <Chart {...history} height={height} />
            )}
          </div>
        </Card>
        <Card title="All trends" className="all">
          {children}
        </Card>
      </div>
    </div>
  );
}
