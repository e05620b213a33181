import type * as Observable from '@observablehq/plot';
import type { ChartData } from './data.ts';
import { valueText } from './describe.ts';
import type { ChartTheme } from './theme.ts';

/** Text cannot be measured without a page, so this generous mean width stands in. */
export const LETTER = 6.4;
export const LINE = 18;
const RAMP_STEPS = 5;

export const clipped = (text: string, most: number): string =>
  (text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : text).replace(/\p{Cc}/gu, ' ');

/** Some text above the plot, from the picture's corner, with a swatch before it if it has a `value`. */
interface Entry {
  text: string;
  left: number;
  top: number;
  value?: number | string;
  style?: Observable.TextOptions;
}

/** Lays out a title and the legend. Plot's own would be HTML and a canvas, which an SVG file cannot hold. */
export function headingOf(
  { color, points }: ChartData,
  width: number,
  title?: string,
): { entries: Entry[]; height: number } {
  const entries: Entry[] = [];
  let [left, top] = [0, 0];
  if (title) {
    entries.push({ text: clipped(title, width / 8), left, top: 2, style: { fontSize: 14, fontWeight: 600 } });
    top += LINE + 8;
  }
  if (!color || points.length === 0) return { entries, height: top };
  const add = (whole: string, value?: number | string): void => {
    const text = clipped(whole, 32);
    const room = text.length * LETTER + (value === undefined ? 8 : 24);
    if (left > 0 && left + room > width) [left, top] = [0, top + LINE];
    entries.push({ text, left, top, value });
    left += room;
  };
  if (color.label) add(color.label);
  for (const value of color.domain ??
    rampStops(
      points.map((point) => Number(point.color)),
      color.whole,
    )) {
    add(valueText(color, value), value);
  }
  return { entries, height: top + LINE };
}

function rampStops(values: number[], whole = false): number[] {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const stops = Array.from({ length: RAMP_STEPS }, (_, at) => least + ((greatest - least) * at) / (RAMP_STEPS - 1));
  return [...new Set(whole ? stops.map(Math.round) : stops)];
}

export function headingMarks(
  Plot: typeof Observable,
  entries: Entry[],
  margins: { marginLeft: number; marginTop: number },
  theme: ChartTheme,
): Observable.Markish[] {
  return entries.flatMap(({ text, left, top, value, style }) => {
    const [dx, dy] = [left - margins.marginLeft, top - margins.marginTop + LINE / 2];
    const place = { frameAnchor: 'top-left', dy, ariaHidden: 'true' } as const;
    const words = { ...place, text: () => text, lineAnchor: 'middle', fill: theme.text, ...style } as const;
    if (value === undefined) return Plot.text([0], { ...words, dx: dx + 1 });
    return [
      Plot.dot([0], { ...place, dx: dx + 6, symbol: 'square', r: 5, fill: { value: () => value, scale: 'color' } }),
      Plot.text([0], { ...words, dx: dx + 15, fill: theme.quiet }),
    ];
  });
}
