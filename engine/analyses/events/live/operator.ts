import { InputError } from '../../../errors.ts';
import type { Json, Operator, StreamContext } from '../../../stream/contract.ts';
import { parseDigits } from '../../../stream/decode/json.ts';
import { nearest } from '../../../suggestion.ts';
import { listed, quoted } from '../../../words.ts';
import { readAsWritten } from '../batch/as-written.ts';
import { fieldName, folded, type DecisionTables } from '../decision-table/index.ts';
import { flattened } from '../entries.ts';
import { readLiveRouting, refuseNewerHistory } from '../history/of-stream.ts';
import { layoutOf, maskingOf } from '../layout.ts';
import { mayBeFound } from '../lookups/join.ts';
import type { LiveOptions } from '../options.ts';
import { Routing } from '../routing.ts';
import type { Entry, RouteCount } from '../schema.ts';
import { unscoredIn } from '../scoring/unscored.ts';
import { decisionsSpec } from '../tables.ts';
import { EventFields, type SavedFields } from './event-fields.ts';
import { LiveRules } from './live-rules.ts';
import { settleNumbers } from './local-numbers.ts';
import { Recent } from './recent.ts';
import { rowsOf } from './rows.ts';

type State = { counts: RouteCount[]; fields: SavedFields };

export async function startRouting(
  options: LiveOptions,
  state: Json,
  context: StreamContext,
): Promise<Operator<Entry>> {
  await refuseNewerHistory(context.folder);
  const saved = state as State | null;
  const routing = new Routing(options, { ...context, refreshMs: options.refresh * 1000 });
  const fields = new EventFields(saved?.fields);
  const before = saved ? await readLiveRouting(context.folder) : undefined;
  const recent = new Recent(saved?.counts ?? [], before, routing, context);
  const rules = new LiveRules(routing, fields, recent, context);
  async function close(): Promise<void> {
    await Promise.allSettled([rules.close(), routing.close()]);
    await recent.save();
  }
  try {
    await routing.load();
    if (options.rules) await rules.start(options.rules);
    await recent.save();
  } catch (error) {
    await close();
    throw error;
  }

  /** An event that cannot be held against the blacklist must not pass as one that is not flagged. */
  let isAccountSure = false;
  function requireAccount(names: readonly string[], isJson: boolean): void {
    const { account = [] } = options;
    const lacking = account.filter((column) => !mayBeFound(column, names, routing.lookups));
    // JSON may leave out a field that is empty. A table's row that lacks one shows a wrong name.
    if (lacking.length > 0 && (!isJson || lacking.length === account.length)) {
      throw new InputError(`It has none of the accounts ${listed(lacking)}, only ${listed(names, 30)}.`);
    }
    const others = names.filter((name) => !account.includes(name));
    for (const column of lacking) {
      const near = !mayBeFound(column, fields.names, routing.lookups) && nearest(column, others);
      if (near) throw new InputError(`No event has had the account ${quoted(column)}. Did you mean ${quoted(near)}?`);
    }
  }

  /** No more than warnings, since later events may have other fields. A lookup's columns may have changed too. */
  let checked: string | undefined;
  function warnOfFields(tables: DecisionTables | undefined): void {
    const subject = JSON.stringify([tables?.version, routing.lookups.map(({ columns }) => columns)]);
    if (subject === checked) return;
    checked = subject;
    for (const check of [
      () => routing.checkOptions(fields.names),
      () => tables && routing.checkRules(tables, fields.names),
    ]) {
      try {
        check();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.note('warning', `By the events so far: ${error.message}`);
      }
    }
  }

  /** A scoring command may read any field. */
  function decides(name: string): boolean {
    if (routing.model) return true;
    const { tables, router } = rules.inForce;
    const reads = [...(tables?.reads ?? []), ...(router.formula?.reads ?? [])];
    const wanted = folded(name);
    return reads.some((field) => folded(fieldName(field)) === wanted);
  }

  let hasDoubted = false;
  const written = new WeakMap<Entry, Entry>();

  return {
    openTable: async (files, given, reading) => (await readAsWritten(files, given, reading)).open(),
    read(record, json) {
      const event = flattened(record);
      const doubt = settleNumbers(event, options.decimal, decides);
      if (doubt && !hasDoubted) context.note('warning', doubt);
      hasDoubted ||= doubt !== undefined;
      const digits = json && parseDigits(json);
      if (digits) written.set(event, flattened(digits));
      const names = Object.keys(event);
      if (isAccountSure && fields.areAll(names)) return event;
      requireAccount(names, json !== undefined);
      fields.add(names);
      isAccountSure = true;
      return event;
    },
    async accept(events, outlet) {
      routing.checkCurrent();
      await rules.reconsider();
      const { tables, router } = rules.inForce;
      warnOfFields(tables);
      const screened = events.map((event) => router.screen(event));
      const scores = await routing.scores(screened);
      const decided = screened.map((one, at) => router.decide(one, scores[at]));
      const version = tables?.version ?? null;
      const warning = decided.find(({ warning }) => warning)?.warning;
      if (warning) context.note('warning', warning);
      outlet.emit(
        decisionsSpec.name,
        rowsOf(decided, layoutOf(fields.names, tables, routing.isScored), version, written),
      );
      recent.add(decided, version);
    },
    // A stream that is stopped has outlived its command's faults. One that ends is judged as a batch is.
    failure: (hasEnded) => unscoredIn(recent.counts.list(), hasEnded ? routing.model?.fault : undefined).failure,
    masking: (columns) => maskingOf(columns, options),
    snapshot: (): State => ({ counts: recent.counts.list(), fields: { names: fields.names, isFixed: fields.isFixed } }),
    close,
  };
}
