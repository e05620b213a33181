import { rm } from 'node:fs/promises';
import type { RunContext } from '../../../run/context.ts';
import { counted } from '../../../words.ts';
import { footerGuesses } from '../../coded/footer.ts';
import { firstTexts } from '../../csv/first-texts.ts';
import type { CsvLayout } from '../../csv/layout.ts';
import type { Guess, ReadOptions } from '../../read-options.ts';
import { columnGuesses } from '../../values/column-guesses.ts';
import { askedTypes, interpretColumns } from '../../values/interpret-columns.ts';
import { MisfitError, type Interpretation } from '../../values/interpret.ts';
import { copyToParquet } from '../copy-to-parquet.ts';
import { DuckError } from '../duck-error.ts';
import { scanOf } from '../parquet-source.ts';
import { memoryLimit, withSession } from '../session.ts';
import { timesKeptAsText, timestampType } from '../timestamp-type.ts';
import { askFunction } from './ask.ts';
import { columnSql, typeToRead } from './column-sql.ts';
import { scanSql } from './scan-sql.ts';
import { lastImportedCells, warnOfSwallowing, withStrays } from './second-look.ts';
import { survey, type PlainText } from './survey.ts';
import { transcribe } from './transcribe.ts';
import { Witnesses } from './witnesses.ts';

interface Import {
  names: readonly string[];
  columns: readonly Witnesses[];
  options: ReadOptions;
  path: string;
  context: RunContext;
}

/**
 * Imports text of any size in bounded memory. DuckDB splits and writes it, with each column read as its first rows
 * suggest. If a later cell changes how a column is read, the pass is made again.
 */
export async function bulkImport(
  layouts: readonly CsvLayout[],
  options: ReadOptions,
  path: string,
  context: RunContext,
  sampleRows = 2000,
): Promise<Guess[]> {
  const [{ names, path: firstFile }] = layouts;
  const asked = askedTypes(options, names);
  const columns = names.map((name) => new Witnesses(options, { name, asked: asked.get(name) }));
  const sample = firstTexts(layouts[0], sampleRows);
  sample.forEach((texts, at) => columns[at].hear(texts));

  const files: PlainText[] = [];
  for (const layout of layouts) files.push((await survey(layout, context)) ?? (await transcribe(layout, context)));
  const work = { names, columns, options, path, context };
  const rows = await passUntilSettled(files, work).catch(async (error: unknown) => {
    if (!(error instanceof DuckError) || error.kind !== 'Invalid Input') throw error;
    // Adit's reader either copes with what DuckDB could not split, or says on which line it is.
    for (const [at, layout] of layouts.entries()) {
      if (files[at].path === layout.path) files[at] = await transcribe(layout, context);
    }
    return passUntilSettled(files, work);
  });

  const blankRows = files.reduce((sum, { records }) => sum + records, 0) - rows;
  const where = layouts.length > 1 ? `${firstFile} and ${counted(layouts.length - 1, 'more file')}` : firstFile;
  if (blankRows > 0) context.note('info', `${where}: ${counted(blankRows, 'empty row')} left out.`);
  const known = columns.map(({ texts, suspects }, at) => [
    ...new Set([...(sample[at] ?? []), ...texts, ...Object.values(suspects).flatMap((kept) => [...kept])]),
  ]);
  return withSession(context, async (session) => {
    const readings = interpretColumns(names, known, options);
    for (const [at, { type, spellings }] of readings.entries()) {
      if (type === 'timestamp' && timestampType(spellings) === 'VARCHAR')
        context.note('warning', timesKeptAsText(names[at]));
    }
    const table = { session, source: scanOf([await session.pathTo(path)]), rows, names, readings };
    for (const [at, layout] of layouts.entries()) {
      if (files[at].spansLines && layout.watchesQuotes) await warnOfSwallowing(table, layout, context);
    }
    const { texts, counts } = await withStrays(table, known);
    const footer = footerGuesses(rows, await lastImportedCells(table));
    return [...columnGuesses(names, texts, readings, options, counts), ...footer];
  });
}

/** Returns the number of rows written. */
async function passUntilSettled(files: readonly PlainText[], work: Import): Promise<number> {
  const { names, columns, options, path } = work;
  const decisions = (): string => columns.map(({ decision }) => decision).join();
  for (;;) {
    const before = decisions();
    let readings: Interpretation[] = [];
    let misfit: MisfitError | undefined;
    try {
      readings = interpretColumns(
        names,
        columns.map(({ texts }) => texts),
        options,
      );
    } catch (error) {
      // Later rows may yet show which way a date or a comma is meant.
      if (!(error instanceof MisfitError) || columns[names.indexOf(error.column)].isSettled) throw error;
      misfit = error;
    }
    const rows = await pass(files, readings, work).catch((error: unknown) => {
      if (error instanceof DuckError && decisions() !== before) return 0;
      throw error;
    });
    const isSettled = decisions() === before;
    const isWhole = rows >= files.reduce((sum, { filled }) => sum + filled, 0);
    if (isSettled && isWhole && !misfit) return rows;
    await rm(path, { force: true });
    if (isSettled)
      throw misfit ?? new DuckError('Invalid Input', 'Rows were lost on import. Did the file change meanwhile?');
  }
}

function pass(files: readonly PlainText[], readings: readonly Interpretation[], work: Import): Promise<number> {
  const { names, columns, options, path, context } = work;
  const plans = columns.map((witnesses, at) => {
    // The user's marker may have the shape of a number.
    const shapes = files.reduce((common, file) => common & file.shapes[at], options.missing ? 0 : -1);
    return { at, witnesses, reading: readings.at(at), readAs: typeToRead(witnesses, readings.at(at), shapes) };
  });
  const padded = files.some((file) => file.padded);
  const selected = plans.map((plan) => ({ name: names[plan.at], sql: columnSql(plan, padded, options) }));
  return withSession(
    context,
    async (session) => {
      session.connection.registerScalarFunction(askFunction(plans, padded));
      const from = await scanSql(
        session,
        files,
        plans.map(({ readAs }) => readAs),
      );
      return copyToParquet(session, { columns: selected, from }, path, 'Importing');
    },
    // A short list is compared sooner than joined.
    { ...memoryLimit(names.length, context), disabled_optimizers: 'in_clause' },
  );
}
