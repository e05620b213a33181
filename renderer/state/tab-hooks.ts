import { createContext, useCallback, useContext, useEffect, useRef, useState } from 'react';
import { useWorkbench, useWorkbenchStore } from './store.ts';
import type { TabAction } from './workbench.ts';

/** The id of the tab that a component is in. */
export const TabContext = createContext('');

/**
 * As `useState`, but the value, which must be small JSON without secrets, outlasts a change of tab and a restart. It
 * goes when the tab is closed. A tab with several values names each.
 */
export function useTabState<Value>(
  initial: Value,
  name = 'state',
): [Value, (next: Value | ((last: Value) => Value)) => void] {
  const tab = useContext(TabContext);
  const store = useWorkbenchStore();
  const [first] = useState(initial);
  const value = useWorkbench(({ tabStates }) => (tabStates[tab]?.[name] as Value | undefined) ?? first);
  const change = useCallback(
    (next: Value | ((last: Value) => Value)) =>
      store.setState(({ tabStates }) => {
        const last = (tabStates[tab]?.[name] as Value | undefined) ?? first;
        const changed = next instanceof Function ? next(last) : next;
        return { tabStates: { ...tabStates, [tab]: { ...tabStates[tab], [name]: changed } } };
      }),
    [store, tab, name, first],
  );
  return [value, change];
}

/**
 * Offers these to the Edit menu and its shortcuts while the component is on show. One that is absent or false is not
 * offered. Of two offers the later wins. Text fields keep their own undo, redo, copy and delete.
 */
export function useTabActions(actions: { [Name in TabAction]?: (() => unknown) | false }): void {
  const store = useWorkbenchStore();
  const latest = useRef(actions);
  useEffect(() => {
    latest.current = actions;
  });
  const names = Object.entries(actions)
    .flatMap(([name, action]) => (action ? name : []))
    .join();
  useEffect(() => {
    if (!names) return;
    const perform = (name: TabAction): unknown => (latest.current[name] || undefined)?.();
    const offer = { names: names.split(',') as TabAction[], perform };
    store.setState(({ offers }) => ({ offers: [...offers, offer] }));
    return () => store.setState(({ offers }) => ({ offers: offers.filter((other) => other !== offer) }));
  }, [store, names]);
}
