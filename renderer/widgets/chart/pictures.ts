// A chart as a file. It has the light theme, since it is bound for a page or a slide.
import { describeChart, LIGHT, type Drawn } from '../../../engine/report/charts.ts';
import { drawChart } from './draw.ts';

const LAYOUT = { width: 920, height: 520, titled: true };
const BORDER = 20;
const PIXELS_A_POINT = 2;
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

async function standingAlone({ spec, data }: Drawn): Promise<SVGSVGElement> {
  const svg = await drawChart(spec, data, LIGHT, LAYOUT);
  const set = (element: Element, attributes: Record<string, string | number>): Element => {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    return element;
  };
  const make = (tag: string, textContent = ''): Element =>
    Object.assign(document.createElementNS(svg.namespaceURI, tag), { textContent });
  const [width, height] = [svg.width, svg.height].map(({ baseVal }) => baseVal.value + 2 * BORDER);
  const ground = set(make('rect'), { x: -BORDER, y: -BORDER, width, height, fill: LIGHT.background });
  svg.prepend(make('title', spec.title), make('desc', describeChart(spec, data)), ground);
  set(svg, { width, height, viewBox: `${-BORDER} ${-BORDER} ${width} ${height}`, role: 'img' });
  return svg;
}

export async function asSvg(chart: Drawn): Promise<Blob> {
  const text = new XMLSerializer().serializeToString(await standingAlone(chart));
  return new Blob([text.replace(NOT_IN_XML, '\ufffd')], { type: 'image/svg+xml' });
}

/** Painted shape by shape, since the content security policy lets no picture made in the page load as an image. */
export async function asPng(chart: Drawn): Promise<Blob> {
  const svg = await standingAlone(chart);
  const canvas = new OffscreenCanvas(
    svg.width.baseVal.value * PIXELS_A_POINT,
    svg.height.baseVal.value * PIXELS_A_POINT,
  );
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('The picture cannot be painted here. Save it as SVG.');
  // Only shapes in the page have styles and places. It is gone again before the page is next drawn.
  document.body.append(svg);
  try {
    for (const shape of svg.querySelectorAll<SVGGraphicsElement>(
      'rect, circle, line, path, text:not(:has(tspan)), tspan',
    )) {
      pen.setTransform(new DOMMatrix().scale(PIXELS_A_POINT).multiply(shape.getCTM() ?? undefined));
      paint(pen, shape);
    }
  } finally {
    svg.remove();
  }
  return canvas.convertToBlob({ type: 'image/png' });
}

function paint(pen: OffscreenCanvasRenderingContext2D, shape: SVGGraphicsElement): void {
  const style = getComputedStyle(shape);
  pen.fillStyle = style.fill;
  pen.globalAlpha = Number(style.fillOpacity);
  if (shape instanceof SVGTextContentElement) {
    if (shape.getNumberOfChars() === 0) return;
    const { x, y } = shape.getStartPositionOfChar(0);
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    return pen.fillText(shape.textContent, x, y);
  }
  const outline = new Path2D(shape.getAttribute('d') ?? '');
  const at = (name: string): number => Number(shape.getAttribute(name));
  if (shape.tagName === 'rect') outline.rect(at('x'), at('y'), at('width'), at('height'));
  if (shape.tagName === 'circle') outline.arc(at('cx'), at('cy'), at('r'), 0, 2 * Math.PI);
  if (shape.tagName === 'line') outline.addPath(new Path2D(`M${at('x1')} ${at('y1')}L${at('x2')} ${at('y2')}`));
  if (style.fill !== 'none') pen.fill(outline);
  if (style.stroke === 'none') return;
  pen.strokeStyle = style.stroke;
  pen.globalAlpha = Number(style.strokeOpacity);
  pen.lineWidth = parseFloat(style.strokeWidth);
  pen.lineJoin = 'round';
  pen.setLineDash(style.strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
  pen.stroke(outline);
}
