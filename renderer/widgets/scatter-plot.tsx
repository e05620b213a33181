import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import type { Range } from '../../engine/table/filter.ts';
import type { Axes, Point } from '../../engine/table/scatter.ts';
import { useSize } from './use-size.ts';

type Brush = Partial<Record<'x' | 'y', Range>>;
type Pixel = Record<'x' | 'y', number>;

interface Props {
  axes: Axes;
  /** `x` and `y` are fractions; `color` is a ratio. */
  points: Point[];
  brush: Brush;
  onBrush(brush: Brush): void;
}

const MARGIN = { top: 12, right: 16, bottom: 38, left: 64 };
const LEAST_DRAG = 4;

export function colorExtent(points: readonly Point[]): [number, number] {
  const colors = points.map(({ color }) => color);
  return [Math.min(...colors), Math.max(...colors)];
}

/** Dragging a box brushes a range on each axis; a click clears them. */
export function ScatterPlot({ axes, points, brush, onBrush }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const [drag, setDrag] = useState<[from: Pixel, to: Pixel]>();
  const x = axisOf(
    points.map(({ x }) => x),
    MARGIN.left,
    width - MARGIN.right,
  );
  const y = axisOf(
    points.map(({ y }) => y),
    height - MARGIN.bottom,
    MARGIN.top,
  );
  const [[left, right], [bottom, top]] = [x.domain, y.domain];

  useEffect(() => {
    let current = width > 0;
    void import('@observablehq/plot').then((Plot) => {
      if (!current) return;
      const [lowest, highest] = colorExtent(points).map(Math.log1p);
      const heat = ({ color }: Point): number =>
        Math.round((100 * (Math.log1p(color) - lowest)) / (highest - lowest || 1));
      const most = Math.max(...points.map(({ count }) => count));
      const percent = {
        grid: true,
        tickSize: 0,
        labelArrow: false,
        tickFormat: (at: number) => `${+(at * 100).toFixed(4)} %`,
      };
      const chart = Plot.plot({
        width,
        height,
        marginTop: MARGIN.top,
        marginRight: MARGIN.right,
        marginBottom: MARGIN.bottom,
        marginLeft: MARGIN.left,
        x: { ...percent, domain: [left, right], label: axes.x, labelAnchor: 'center', labelOffset: 32 },
        y: { ...percent, domain: [bottom, top], label: axes.y, labelAnchor: 'center', labelOffset: 58 },
        r: { type: 'identity' },
        color: { type: 'identity' },
        marks: [
          Plot.dot(
            points.toSorted((a, b) => a.color - b.color),
            {
              x: 'x',
              y: 'y',
              r: ({ count }) => (most > 1 ? 1.8 + 2.4 * (Math.log(count) / Math.log(most)) : 3),
              fill: (point) => `color-mix(in oklch, var(--heat-high) ${heat(point)}%, var(--heat-low))`,
              fillOpacity: 0.85,
              sort: null,
            },
          ),
        ],
      });
      chart.querySelector('style')?.remove();
      holder.current?.replaceChildren(chart);
    });
    return () => void (current = false);
  }, [points, axes, width, height, left, right, bottom, top]);

  function pixelOf({ currentTarget, clientX, clientY }: PointerEvent): Pixel {
    const box = currentTarget.getBoundingClientRect();
    return { x: clientX - box.left, y: clientY - box.top };
  }

  function begin(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag([pixelOf(event), pixelOf(event)]);
  }

  const brushOf = ([from, to]: Pixel[]): Brush =>
    Math.hypot(to.x - from.x, to.y - from.y) < LEAST_DRAG
      ? {}
      : { x: x.rangeOf(from.x, to.x), y: y.rangeOf(from.y, to.y) };

  function end(event: PointerEvent): void {
    if (drag) onBrush(brushOf([drag[0], pixelOf(event)]));
    setDrag(undefined);
  }

  const shown = drag ? brushOf(drag) : brush;
  const [across, up] = [x.spanOf(shown.x), y.spanOf(shown.y)];
  return (
    <div
      className="plot"
      role="img"
      aria-label={`${axes.y} against ${axes.x}, coloured by ${axes.color}`}
      onPointerDown={begin}
      onPointerMove={(event) => drag && setDrag([drag[0], pixelOf(event)])}
      onPointerUp={end}
      onPointerCancel={() => setDrag(undefined)}
    >
      <div ref={holder} />
      {(shown.x || shown.y) && (
        <div className="brush" style={{ left: across.start, width: across.size, top: up.start, height: up.size }} />
      )}
    </div>
  );
}

/** A linear axis with a little room around the values, from the pixel of the lowest to that of the highest. */
function axisOf(values: number[], from: number, to: number) {
  const [least, greatest] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const room = greatest - least > 1e-9 ? (greatest - least) * 0.04 : 0.005;
  const [low, high] = [least - room, greatest + room];
  const clamp = (value: number, a: number, b: number): number => Math.max(a, Math.min(value, b));
  // Enough places to tell one pixel from the next, and no more.
  const places = clamp(Math.ceil(-Math.log10((high - low) / Math.abs(to - from))), 0, 12);
  const valueAt = (pixel: number): number =>
    +clamp(low + ((pixel - from) / (to - from)) * (high - low), 0, 1).toFixed(places);
  const pixelAt = (value: number): number => from + clamp((value - low) / (high - low), 0, 1) * (to - from);
  return {
    domain: [low, high],
    rangeOf: (...pixels: number[]): Range => ({
      min: Math.min(...pixels.map(valueAt)),
      max: Math.max(...pixels.map(valueAt)),
    }),
    spanOf({ min = low, max = high }: Range = {}) {
      const [a, b] = [pixelAt(min <= 0 ? low : min), pixelAt(max >= 1 ? high : max)];
      return { start: Math.min(a, b), size: Math.abs(b - a) };
    },
  };
}
