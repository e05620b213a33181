import type * as Observable from '@observablehq/plot';
import type { ChartSpec } from '../../analyses/contract.ts';
import type { Axis, ChartData } from './data.ts';
import { exactPercent, numberText, valueText } from './describe.ts';
import { equalScales } from './equal-scales.ts';
import { clipped, headingMarks, headingOf, LETTER, LINE } from './heading.ts';
import { isLog } from './marks.ts';
import { barsPerBand, shapesOf } from './shapes.ts';
import type { ChartTheme } from './theme.ts';

export interface Layout {
  width?: number;
  /** Categories take more where they would not fit, and no more than they need. */
  height?: number;
  /** Draws the title and the notes into the picture, so that it can stand alone. */
  titled?: boolean;
}

const [LEAST_BAND, MOST_BAND, LEAST_BAR] = [14, 40, 6];
const SLANTED_LETTERS = 16;

/** What to give `Plot.plot`, which then makes one SVG element with the legend inside it. */
export function plotOptions(
  Plot: typeof Observable,
  spec: ChartSpec,
  data: ChartData,
  theme: ChartTheme,
  { width = 640, height = 360, titled = false }: Layout = {},
): Observable.PlotOptions {
  // Categories read best down the side, so bars and boxes lie flat.
  const [acrossKey, upKey] = spec.mark === 'bar' || spec.mark === 'box' ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const [across, up] = [data[acrossKey], data[upKey]];
  const empty = data.points.length === 0;
  const heading = headingOf(data, width, titled ? spec.title : undefined);
  const notes = titled ? data.notes.flatMap((note) => wrapped(note, width / LETTER)) : [];

  const sideLetters = Math.min(Math.floor((0.42 * width) / LETTER), longest(up.domain));
  const marginLeft = Math.max(up.domain ? sideLetters * LETTER + 14 : 56, 20);
  const marginRight =
    spec.mark === 'bar'
      ? 16 + LETTER * Math.min(12, 1 + longest(data.points.map(({ y }) => valueText(data.y, y))))
      : 24;
  const innerWidth = width - marginLeft - marginRight;
  const slanted = across.domain && longest(across.domain) * LETTER > innerWidth / across.domain.length;
  const axisHeight = slanted
    ? 34 + Math.min(SLANTED_LETTERS, longest(across.domain)) * LETTER * 0.7
    : across.kind === 'time'
      ? 48
      : 36;
  // A side of categories explains itself, except in a heat map.
  const upLabel = !empty && (!up.domain || spec.mark === 'heatmap') ? up.label : '';
  const marginTop = heading.height + (upLabel ? LINE + 8 : 4);
  const marginBottom = axisHeight + notes.length * LINE;
  const lanes = barsPerBand(spec, data);
  const room = Math.max(60, height - marginTop - marginBottom);
  const bands = empty ? 0 : (up.domain?.length ?? 0);
  const widest = spec.mark === 'heatmap' ? Infinity : MOST_BAND * lanes;
  const band = Math.max(LEAST_BAND, LEAST_BAR * lanes, Math.min(widest, room / Math.max(1, bands)));
  const innerHeight = bands > 0 ? band * bands : room;

  const margins = { marginLeft, marginRight, marginTop, marginBottom };
  const quiet = { fill: theme.quiet, ariaHidden: 'true' };
  const corner = (text: string, options: Observable.TextOptions) =>
    Plot.text([0], { text: () => text, ...quiet, ...options });
  const frame = {
    width,
    height: Math.ceil(marginTop + innerHeight + marginBottom),
    ...margins,
  };
  const words = [
    headingMarks(Plot, heading.entries, margins, theme),
    notes.map((note, at) =>
      corner(note, { frameAnchor: 'bottom-left', dx: 1 - marginLeft, dy: axisHeight + (at + 1) * LINE - 4 }),
    ),
  ];
  if (empty) return { ...frame, marks: [words, corner('No rows to draw', { frameAnchor: 'middle' })] };

  const [logAcross, logUp] = [isLog(spec, acrossKey, across.kind), isLog(spec, upKey, up.kind)];
  const xTicks = ticksOf(across, logAcross, innerWidth / 90, slanted ? SLANTED_LETTERS : Infinity);
  const yTicks = ticksOf(up, logUp, innerHeight / 40, sideLetters);
  const axis = { tickSize: 0, tickPadding: 6, label: null, color: theme.quiet };
  const grid = { stroke: theme.grid, strokeOpacity: 1 };
  const inset = spec.mark === 'scatter' || spec.mark === 'box' ? 8 : 0;
  const gridded = spec.mark !== 'heatmap';
  const equal =
    data.outlines && equalScales(data, innerWidth - 2 * inset, frame.height - marginTop - marginBottom - 2 * inset);
  return {
    ...frame,
    x: { ...scaleOf(across, logAcross, inset), zero: spec.mark === 'timeline', ...equal?.x },
    y: { ...scaleOf(up, logUp, inset), nice: !up.domain && gridded && !logUp, ...equal?.y },
    color: data.color?.domain
      ? { type: 'categorical', domain: data.color.domain, range: [...theme.series] }
      : data.color && { type: 'linear', range: [...theme.ramp], interpolate: 'lab' },
    marks: [
      gridded && up.domain ? Plot.gridX({ ...grid, ticks: xTicks.ticks }) : null,
      gridded && !up.domain ? Plot.gridY({ ...grid, ticks: yTicks.ticks }) : null,
      Plot.axisX({ ...axis, ...xTicks, tickRotate: slanted ? -40 : 0 }),
      Plot.axisY({ ...axis, ...yTicks, color: up.domain ? theme.text : theme.quiet }),
      shapesOf({ Plot, spec, data, theme, band }),
      corner(clipped(across.label, innerWidth / LETTER), { frameAnchor: 'bottom', dy: axisHeight - 3 }),
      corner(clipped(upLabel, width / LETTER), { frameAnchor: 'top-left', dx: 1 - marginLeft, dy: -LINE - 3 }),
      words,
    ],
  };
}

const longest = (texts: string[] = []): number => texts.reduce((most, text) => Math.max(most, text.length), 1);

function scaleOf({ kind, domain, range }: Axis, log: boolean, inset: number): Observable.ScaleOptions {
  if (domain) return { type: 'band', domain, padding: 0, round: false };
  return { type: kind === 'time' ? 'utc' : log ? 'log' : 'linear', domain: range, inset };
}

function ticksOf(
  { kind, whole, percent }: Axis,
  log: boolean,
  count: number,
  letters: number,
): Pick<Observable.AxisXOptions, 'ticks' | 'tickFormat'> {
  if (kind === 'category') return { tickFormat: (name: string) => clipped(name, letters) };
  const ticks = Math.max(2, Math.round(count));
  if (kind === 'time') return { ticks, tickFormat: timeTick };
  // Given a function, Plot would label every tick of a log scale.
  if (log) return { ticks, tickFormat: percent ? '~p' : '~g' };
  if (percent) return { ticks, tickFormat: exactPercent };
  const text = (value: number): string => {
    if (whole && !Number.isInteger(value)) return '';
    const short = [
      [1e9, 'B'],
      [1e6, 'M'],
    ] as const;
    const [unit, letter] = short.find(([unit]) => Math.abs(value) >= unit && Math.abs(value) < 1000 * unit) ?? [1, ''];
    const scaled = Number((value / unit).toPrecision(12));
    // Years read badly with a comma, and close ticks need all their digits.
    return (Math.abs(scaled) >= 10_000 && Number.isInteger(scaled) ? numberText(scaled) : String(scaled)) + letter;
  };
  return { ticks, tickFormat: text };
}

/** In UTC and 24 hours, as finely as the ticks differ. Under a time of day stands the date, where that is new. */
function timeTick(date: Date, at: number, all: Date[] = [date]): string {
  const [text, before] = [date, all[at - 1]].map((each) => each?.toISOString());
  const allEndIn = (end: string): boolean => all.every((each) => each.toISOString().endsWith(`${end}.000Z`));
  const [day, time] = text.slice(0, -1).split('T');
  if (allEndIn('T00:00:00'))
    return day.slice(0, allEndIn('01-01T00:00:00') ? -6 : allEndIn('01T00:00:00') ? -3 : undefined);
  const clock = time.slice(0, allEndIn(':00') ? 5 : allEndIn('') ? 8 : undefined);
  return before?.startsWith(day) ? clock : `${clock}\n${day}`;
}

function wrapped(text: string, letters: number): string[] {
  return text.match(new RegExp(`\\S.{0,${Math.max(20, Math.floor(letters))}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}
