import { asSpelledIn } from '../../accents.ts';
import { InputError } from '../../errors.ts';
import { listed, quoted } from '../../words.ts';
import type { CsvLayout } from '../csv/layout.ts';
import { chooseForm, type Reading } from '../form/choose-form.ts';
import type { Guess, ReadOptions } from '../read-options.ts';
import type { Untyped } from './source.ts';

/** As `Reading`, or a table whose rows are baskets: of the cells, or the lists, in the columns at `places`. */
export type Form = Reading | { form: 'baskets'; layout: CsvLayout; places: number[] };

/** `settled` overrules the source's options: for the files that follow the first, and for a caller that wants a table. */
export function formOf({ name, path, declared, options: own }: Untyped, settled: Partial<ReadOptions> = {}): Form {
  const options = { ...own, ...settled, ...(declared && { header: true }) };
  if (!declared) return chooseForm(path, options);

  const { layout } = chooseForm(path, { ...options, as: 'table' }) as { layout: CsvLayout };
  const { lists } = declared;
  const { as, itemColumn, basketColumn } = options;
  if (as === 'table') return { form: 'table', layout };
  const withGuess = (guess: Guess): CsvLayout => ({ ...layout, guesses: [guess, ...layout.guesses] });
  if (as === 'baskets' || (!as && !basketColumn && lists.includes(itemColumn ?? ''))) {
    return { form: 'baskets', layout, places: basketPlaces(name, layout.names, lists, itemColumn) };
  }
  if (!as && !basketColumn && !itemColumn && lists.length > 0) {
    const [list] = lists;
    // A list alone, or beside its identifier, is a basket. Among more columns it may be one of many facts.
    if (lists.length > 1 || layout.names.length > 2) {
      const instead = `pass --item-column ${quoted(list)} to read its lists as baskets`;
      return {
        form: 'table',
        layout: withGuess({ option: 'as', value: 'table', description: 'read as a table', doubtful: true, instead }),
      };
    }
    const guess: Guess = { option: 'as', value: 'baskets', description: `read as baskets in ${quoted(list)}` };
    return { form: 'baskets', layout: withGuess(guess), places: [layout.names.indexOf(list)] };
  }
  const reading = chooseForm(path, options);
  return reading.form === 'baskets' ? { form: 'table', layout } : reading;
}

function basketPlaces(
  name: string,
  names: readonly string[],
  lists: readonly string[],
  given: string | undefined,
): number[] {
  if (given === undefined && lists.length === 0) return [...names.keys()];
  if (given === undefined && lists.length > 1) {
    throw new InputError(
      `${name} has several columns of lists. Name the baskets with --item-column: ${listed(lists, 30)}.`,
    );
  }
  const place = names.indexOf(asSpelledIn(names, given ?? lists[0]));
  if (place >= 0) return [place];
  throw new InputError(
    `--item-column ${quoted(given ?? '')} is not a column of ${name}. Choose one of ${listed(names, 30)}.`,
  );
}
