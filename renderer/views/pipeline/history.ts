const MOST_UNDOS = 200;
const TYPING_PAUSE_MS = 1000;

export interface History<Value> {
  past: Value[];
  now: Value;
  future: Value[];
  /** The field that was last typed in, and when. */
  typing?: { field: string; at: number };
}

export function historyOf<Value>(now: Value): History<Value> {
  return { past: [], now, future: [] };
}

/** Changes of one `field` without a pause between them are undone together. */
export function recorded<Value>(history: History<Value>, now: Value, field?: string, at = Date.now()): History<Value> {
  if (now === history.now) return history;
  const { typing } = history;
  const goesOn = typing !== undefined && typing.field === field && at - typing.at < TYPING_PAUSE_MS;
  const past = goesOn ? history.past : [...history.past, history.now].slice(-MOST_UNDOS);
  return { past, now, future: [], typing: field === undefined ? undefined : { field, at } };
}

export function undone<Value>(history: History<Value>): History<Value> {
  const { past, now, future } = history;
  return past.length === 0
    ? history
    : { past: past.slice(0, -1), now: past[past.length - 1], future: [now, ...future] };
}

export function redone<Value>(history: History<Value>): History<Value> {
  const { past, now, future } = history;
  return future.length === 0 ? history : { past: [...past, now], now: future[0], future: future.slice(1) };
}
