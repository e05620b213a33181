// A report as one HTML file, with no script and nothing to fetch.
import { createHash } from 'node:crypto';
import type { RunContext } from '../run/context.ts';
import type { Block, ReportDocument } from './document.ts';
import { escaped } from './escape.ts';
import type { RunFacts } from './facts.ts';
import { gridOf, type GridColumn, type Piece } from './grid.ts';
import { STYLE } from './style.ts';

/** About how many characters fit across a printed page, and how many a column of text needs before it wraps. */
const PAGE_WIDTH = 118;
const TEXT_WIDTH = 36;
const GUTTER = 3;
/** A name or a time of this length is not broken at its hyphens. */
const SHORT_WIDTH = 20;
const MOST_KEYS = 4;

const tag = (name: string, text: string, attributes = ''): string => `<${name}${attributes}>${escaped(text)}</${name}>`;
const caption = (text: string): string => text && tag('p', text, ' class="caption"');

export async function htmlOf({ title, byline, blocks, runs }: ReportDocument, context: RunContext): Promise<string> {
  const styleHash = createHash('sha256').update(STYLE).digest('base64');
  const policy = `default-src 'none'; style-src 'sha256-${styleHash}'; base-uri 'none'; form-action 'none'`;
  const sections: string[] = [];
  for (const block of blocks) {
    const source = block.source ? ` ${tag('small', block.source)}` : '';
    const heading = block.title && `<h2>${escaped(block.title)}${source}</h2>`;
    sections.push(`<section class="${block.kind}">${heading}${await contentOf(block, context)}</section>`);
  }
  if (runs.length > 0) {
    sections.push(`<section class="facts"><h2>How this was made</h2>${runs.map(factsHtml).join('')}</section>`);
  }
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${tag('title', title)}
<style>${STYLE}</style>
</head>
<body>
<main>
<header>${tag('h1', title)}${tag('p', byline)}</header>
${sections.join('\n')}
</main>
</body>
</html>
`;
}

async function contentOf(block: Block, context: RunContext): Promise<string> {
  switch (block.kind) {
    case 'note':
      return tag('p', block.text);
    case 'summary': {
      const warnings = block.run.warnings.map((text) => `<p class="warning"><b>Warning:</b> ${escaped(text)}</p>`);
      return (
        tag('p', block.run.summary) +
        warnings.join('') +
        block.run.remarks.map((text) => tag('p', text, ' class="remark"')).join('')
      );
    }
    case 'table': {
      const bands = bandsOf(gridOf(block.table, block.specs));
      const tables = bands.map((band) => tableHtml(band, block.title));
      return caption(`${block.description} ${block.extent}`.trim()) + tables.join(caption('The same rows, continued.'));
    }
    case 'chart': {
      const { chartFigure } = await import('./chart-figure.ts');
      return caption(block.caption) + (await chartFigure(block, context));
    }
  }
}

/** A column's name may wrap after an underscore. */
const wordsOf = (name: string): string[] => name.split(/(?<=_)/);

const textOf = (cell: Piece[]): string => cell.map(({ text }) => text).join('');
const isShort = ({ cells }: GridColumn): boolean => cells.every((cell) => textOf(cell).length <= SHORT_WIDTH);

/** The first column, and as many short texts after it as it takes to tell the rows apart. */
function keysOf([first, ...rest]: GridColumn[]): GridColumn[] {
  const keys = [first];
  for (const column of rest.slice(0, MOST_KEYS - 1)) {
    const names = first.cells.map((_, row) => keys.map(({ cells }) => textOf(cells[row])).join('\t'));
    if (new Set(names).size === names.length || column.numeric || !isShort(column)) break;
    keys.push(column);
  }
  return keys;
}

/** Paper does not scroll, so a wide table is set in several, each of which starts with the columns that name a row. */
function bandsOf(columns: GridColumn[]): GridColumn[][] {
  const widthOf = ({ name, cells }: GridColumn): number => {
    const nameWidth = Math.max(...wordsOf(name).map(({ length }) => length));
    const longest = cells.reduce((most, cell) => Math.max(most, textOf(cell).length), nameWidth);
    return GUTTER + Math.min(TEXT_WIDTH, longest);
  };
  const keys = keysOf(columns);
  const keysWidth = keys.reduce((sum, key) => sum + widthOf(key), 0);
  const bands = [[...keys]];
  let width = keysWidth;
  for (const column of columns.slice(keys.length)) {
    width += widthOf(column);
    if (width > PAGE_WIDTH) {
      bands.push([...keys]);
      width = keysWidth + widthOf(column);
    }
    bands[bands.length - 1].push(column);
  }
  return bands;
}

function tableHtml(columns: GridColumn[], title: string): string {
  const align = ({ numeric }: GridColumn): string => (numeric ? ' class="number"' : '');
  const pieceHtml = ({ text, strong }: Piece): string => (strong ? tag('b', text) : escaped(text));
  const head = columns.map(
    (column) => `<th scope="col"${align(column)}>${wordsOf(column.name).map(escaped).join('<wbr>')}</th>`,
  );
  const classes = columns.map((column) => align(column) || (isShort(column) ? ' class="short"' : ''));
  const rows = columns[0].cells.map((_, row) => {
    const cells = columns.map((column, at) => `<td${classes[at]}>${column.cells[row].map(pieceHtml).join('')}</td>`);
    return `<tr>${cells.join('')}</tr>\n`;
  });
  return (
    `<div class="scroll" tabindex="0" role="group" aria-label="${escaped(title)}">` +
    `<table><thead><tr>${head.join('')}</tr></thead><tbody>\n${rows.join('')}</tbody></table></div>`
  );
}

function factsHtml({ name, facts }: RunFacts): string {
  const pairs = facts.map(([label, text]) => tag('dt', label) + tag('dd', text));
  return `<div>${tag('h3', name)}<dl>${pairs.join('\n')}</dl></div>`;
}
