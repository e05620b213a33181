import { expect, test, vi } from 'vitest';
import { advance, describeTimeLeft } from '../../renderer/state/meters.ts';
import { createWorkbench } from '../../renderer/state/store.ts';
import { restoreWindow } from '../../renderer/state/window-state.ts';

const at = (label, fraction) => ({ phase: 'compute', label, fraction });
const workspace = (datasets = []) => ({ type: 'workspace', workspace: { datasets, pipelines: [], problems: [] } });
const catalog = async () => ({ analyses: [{ name: 'rules', options: [] }], readKeys: [] });

test.each([
  ['too soon', at('Run 1 of 9', 0.5), 1000, undefined],
  ['too little done', at('Run 1 of 9', 0.11), 60_000, undefined],
  ['another step', at('Sorting', 0.5), 4000, undefined],
  ['the step begun again', at('Run 1 of 9', 0), 4000, undefined],
  ['the same step', at('Run 5 of 9', 0.5), 4000, 5000],
])('time left: %s', (_, progress, ms, left) => {
  expect(advance(advance(undefined, at('Run 1 of 9', 0.1), 0), progress, ms).leftMs).toBe(left);
});

test('time left is rounded', () => {
  expect([1000, 22_000, 58_000, 7_200_000].map((ms) => describeTimeLeft(ms).replace(' left in this step', ''))).toEqual(
    ['a few seconds', 'about 20 s', 'about 1 min', 'about 2.0 h'],
  );
});

test('progress changes the meters and nothing else', async () => {
  const job = { id: 'j', name: 'Rules 1', number: 1, state: 'running' };
  const changes = vi.fn();
  async function* events() {
    yield* [{ type: 'jobs', jobs: [job] }, workspace()];
    const stop = store.subscribe(changes);
    for (const fraction of [0.1, 0.2]) yield { type: 'job', job: { ...job, progress: at('Searching', fraction) } };
    stop();
    throw new Error('Refused.');
  }
  const store = createWorkbench({ catalog, events }, {});
  await store.getState().connect(async () => {});
  expect(store.getState().meters.getState().j.fraction).toBe(0.2);
  expect(changes).not.toHaveBeenCalled();
});

test('a data set that reaches a server is previewed only once that is agreed to', async () => {
  const access = { agreed: false };
  const preview = vi.fn(async () => ({}));
  const store = createWorkbench({ request: async () => access, preview }, {});
  store.setState({ catalog: await catalog(), datasets: [{ id: 'd', options: {} }] });
  await store.getState().refreshPreview('d');
  expect(preview).not.toHaveBeenCalled();
  access.agreed = true;
  await store.getState().refreshPreview('d');
  expect(store.getState().previews.d.state).toBe('ready');
});

test("a later release's window is neither read nor replaced", async () => {
  const store = createWorkbench({ request: async () => ({ version: 2, theme: 'dark' }) }, {});
  const subscribe = vi.spyOn(store, 'subscribe');
  await restoreWindow(store);
  expect(store.getState().theme).toBe('system');
  expect(subscribe).not.toHaveBeenCalled();
});
