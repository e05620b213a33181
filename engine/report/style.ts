/** The one style sheet of an HTML report. Its colours are those of the window. */
export const STYLE = `
:root { color-scheme: light dark; --surface: #fff; --panel: #f6f7f8; --line: #dfe2e6; --text: #1c2127;
  --text-quiet: #5d6672; --accent: #0f766e; --alarm: #b4400f; }
@media screen and (prefers-color-scheme: dark) {
  :root { --surface: #17191c; --panel: #1d2024; --line: #30353c; --text: #e2e5e9; --text-quiet: #9aa3ae;
    --accent: #4cc7b8; --alarm: #f2a272; }
  figure > svg.light { display: none; }
  figure > svg.dark { display: block; }
}
* { box-sizing: border-box; margin: 0; }
body { background: var(--surface); color: var(--text); font: 15px/1.5 Inter, system-ui, sans-serif; }
main { max-width: 62em; margin: auto; padding: 2.5em 2em 4em; overflow-wrap: break-word; }
header { padding-bottom: 1em; border-bottom: 2px solid var(--accent); }
h1 { font-size: 1.9em; line-height: 1.25; letter-spacing: -0.01em; }
h2 { margin-bottom: 0.3em; font-size: 1.15em; break-after: avoid; }
h3 { margin: 1em 0 0.4em; font-size: 1em; }
h1, h2, h3, b, th { font-weight: 600; }
header p, small, .caption, figcaption, dt, th { color: var(--text-quiet); }
small { margin-left: 0.5em; font-size: 0.75em; font-weight: 400; }
section { margin-top: 2em; }
.note p, dd { white-space: pre-wrap; }
.note p { max-width: 46em; }
.summary h2 { color: var(--accent); font-size: 1.35em; }
.warning { margin-top: 0.6em; padding: 0.4em 0.8em; border-left: 3px solid var(--alarm); background: var(--panel); }
.remark { margin-top: 0.5em; font-size: 0.93em; }
figcaption { font-size: 0.87em; }
.caption { font-size: 0.87em; break-after: avoid; }
.scroll { margin: 0.5em 0 1em; overflow-x: auto; }
table { min-width: 50%; border-collapse: collapse; font-size: 0.87em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3em 0.75em; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { background: var(--panel); }
.number { text-align: right; }
td.number, td.short { white-space: nowrap; }
tr, .table, .chart, .summary, .facts > div { break-inside: avoid; }
figure > svg { display: block; max-width: 100%; height: auto; font: 11px Inter, system-ui, sans-serif; }
svg text { white-space: pre; }
svg.dark { display: none; }
.facts { padding-top: 1.5em; border-top: 1px solid var(--line); }
dl { display: grid; grid-template-columns: 8em minmax(0, 1fr); gap: 0.25em 1em; font-size: 0.87em; }
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt system-ui, sans-serif; } }
@media print {
  :root { color-scheme: light; }
  body { font-size: 9pt; print-color-adjust: exact; }
  main { max-width: none; padding: 0; }
  .scroll { overflow: visible; }
  :is(th, td):not(.number) { overflow-wrap: anywhere; white-space: normal; }
  figure > svg { max-width: 80%; }
}
`;
