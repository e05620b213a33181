import {
  plotOptions,
  type ChartData,
  type ChartSpec,
  type ChartTheme,
  type Layout,
} from '../../../engine/report/charts.ts';

export async function drawChart(
  spec: ChartSpec,
  data: ChartData,
  theme: ChartTheme,
  layout: Layout,
): Promise<SVGSVGElement> {
  const Plot = await import('@observablehq/plot');
  const svg = Plot.plot(plotOptions(Plot, spec, data, theme, layout)) as SVGSVGElement;
  // The content security policy forbids Plot's inline style sheet, and the picture needs nothing of it.
  svg.querySelector('style')?.remove();
  svg.setAttribute('font-size', '11');
  return svg;
}
