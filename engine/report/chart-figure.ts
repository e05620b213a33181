// A chart as inline SVG, drawn without a browser. It is loaded on first use, since Plot is large.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { RunContext } from '../run/context.ts';
import { chartData } from './chart-data.ts';
import { asDeclared, DARK, describeChart, LIGHT, plotOptions } from './charts.ts';
import type { Block } from './document.ts';
import { escaped } from './escape.ts';

const LAYOUT = { width: 760, height: 320 };
const TALL = { ...LAYOUT, height: 520 };

/** It is drawn in both themes, and the report's style sheet shows one. */
export async function chartFigure(
  { table, chart: spec, specs }: Extract<Block, { kind: 'chart' }>,
  context: RunContext,
): Promise<string> {
  const data = asDeclared(spec, await chartData(table, spec, context), specs);
  const { document } = parseHTML('<html></html>');
  const figure = document.createElement('figure');
  for (const [name, theme] of Object.entries({ light: LIGHT, dark: DARK })) {
    const svg = Plot.plot({ ...plotOptions(Plot, spec, data, theme, data.outlines ? TALL : LAYOUT), document });
    // The report's CSP allows its one style sheet, and the picture is told of as a whole.
    svg.querySelector('style')?.remove();
    for (const part of svg.querySelectorAll('[aria-label]')) part.removeAttribute('aria-label');
    svg.setAttribute('class', name);
    svg.setAttribute('role', 'img');
    svg.setAttribute('aria-label', describeChart(spec, data));
    figure.append(svg);
  }
  if (data.notes.length > 0) figure.appendChild(document.createElement('figcaption')).append(data.notes.join(' '));
  return markupOf(figure);
}

/** Written out here, so that every text and attribute is escaped, whatever element holds it. */
function markupOf(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escaped(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const written = [...attributes].map(({ name, value }) => ` ${name}="${escaped(value)}"`);
  return `<${localName}${written.join('')}>${[...childNodes].map(markupOf).join('')}</${localName}>`;
}
