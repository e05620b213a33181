import { useEffect, useRef, type ReactNode } from 'react';
import { useSize } from './use-size.ts';

export interface Bar {
  label: string;
  /** One for each series, stacked from the left. */
  values: number[];
}

interface Props {
  title: string;
  bars: Bar[];
  /** Names for a legend; leave it out where a bar has one value. */
  series?: string[];
  format(value: number): string;
}

const BAR_PITCH = 30;
const totalOf = ({ values }: Bar): number => values.reduce((sum, value) => sum + value, 0);

export function BarChart({ title, bars, series = [], format }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const { width } = useSize(holder);
  const height = bars.length * BAR_PITCH + 24;

  useEffect(() => {
    let current = width > 0;
    void import('@observablehq/plot').then((Plot) => {
      if (!current) return;
      const parts = bars.flatMap(({ label, values }) => values.map((value, at) => ({ label, value, at })));
      const chart = Plot.plot({
        width,
        height,
        marginTop: 0,
        marginBottom: 24,
        marginLeft: Math.min(150, Math.max(...bars.map(({ label }) => label.length)) * 6.5 + 12),
        marginRight: 64,
        x: { grid: true, ticks: 3, tickSize: 0, label: null },
        y: { domain: bars.map(({ label }) => label), tickSize: 0, label: null, padding: 0.35 },
        color: { type: 'identity' },
        marks: [
          Plot.barX(parts, {
            x: 'value',
            y: 'label',
            fill: ({ at }) => `var(--series-${series.length > 0 ? series.length - at : 1})`,
            title: ({ label, value, at }) => `${series[at] ?? label}: ${format(value)}`,
          }),
          Plot.text(bars, { x: totalOf, y: 'label', text: (bar) => format(totalOf(bar)), textAnchor: 'start', dx: 6 }),
        ],
      });
      // The content security policy forbids Plot's inline style sheet; styles/views.css stands in for it.
      chart.querySelector('style')?.remove();
      holder.current?.replaceChildren(chart);
    });
    return () => void (current = false);
  }, [bars, series, format, width, height]);

  const description = `${title}: ${bars.map((bar) => `${bar.label}, ${format(totalOf(bar))}`).join('; ')}`;
  return (
    <figure className="chart">
      <figcaption>
        <h3>{title}</h3>
        {series.map((name, at) => (
          <span key={name} className="swatch" style={{ borderColor: `var(--series-${series.length - at})` }}>
            {name}
          </span>
        ))}
      </figcaption>
      <div ref={holder} role="img" aria-label={description} style={{ height }} />
    </figure>
  );
}
