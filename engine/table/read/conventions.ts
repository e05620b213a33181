import { flagOf } from '../../options.ts';
import { quoted } from '../../words.ts';
import { generalBlocks } from '../csv/general-blocks.ts';
import type { CsvLayout } from '../csv/layout.ts';
import { separatorName } from '../csv/separator.ts';
import { askedTypes } from '../values/interpret-columns.ts';
import type { Form } from './form.ts';
import type { Untyped } from './source.ts';
import type { Visit } from './visit.ts';

/** The only cells whose value depends on a convention: 1.234 or 1,234, and 03/04/2020. */
const TWO_FACED = [
  { option: 'decimal', what: 'decimal mark', shape: /^[-+−(]?[1-9]\d{0,2}[.,]\d{3}[-)]?$/ },
  { option: 'dateOrder', what: 'date order', shape: /^0?([1-9]|1[0-2])([-/]|\. ?)(?!0?\1\2)(0?[1-9]|1[0-2])\2\d\d/ },
] as const;

/** Files with different separators were saved under different conventions, yet one table is read under one. */
export async function warnOfConventions(files: readonly { text: Untyped; form: Form }[], visit: Visit): Promise<void> {
  const { options, context } = visit;
  // A spool's separator is given, and says nothing of its source.
  const layouts = files.flatMap(({ text, form }) =>
    text.options.separator || form.form === 'baskets' ? [] : form.layout,
  );
  const open = new Set(TWO_FACED.filter(({ option }) => !options[option]));
  for (const layout of layouts) {
    const other = layouts.find((other) => separatorName(other) !== separatorName(layout));
    if (!other || open.size === 0) return;
    for await (const [column, texts] of cellsOf(layout, visit)) {
      for (const kind of open) {
        const cell = texts.find((text) => kind.shape.test(text));
        if (cell === undefined) continue;
        open.delete(kind);
        context.note(
          'warning',
          `${layout.path} (separator: ${separatorName(layout)}) and ${other.path} (${separatorName(other)}) may not ` +
            `share a ${kind.what}, but are read with one, so ${quoted(cell)} in column ${quoted(column)} of the first ` +
            `may be misread. Convert each file by itself with adit convert, or pass ${flagOf(kind.option)} if they agree.`,
        );
      }
      if (open.size === 0) return;
    }
  }
}

/** The different texts of each column that may be interpreted, a block at a time. */
async function* cellsOf(layout: CsvLayout, { options, context }: Visit): AsyncGenerator<[string, readonly string[]]> {
  const asked = askedTypes(options, layout.names);
  for (const { block, fraction } of generalBlocks(layout)) {
    for (const [at, name] of layout.names.entries()) {
      if (asked.get(name) !== 'text') yield [name, block.columns[at].texts];
    }
    await context.progress('Comparing the files', fraction);
  }
}
