import type { Feature } from '../feature.ts';
import { runsOf } from './draft.ts';
import { ReportTab } from './report-tab.tsx';

/** A report's tab is keyed by the run that it started from. */
export const reportFeature: Feature = {
  commands: [
    {
      id: 'report',
      menu: 'File',
      group: 'report',
      label: 'Report…',
      enabled: ({ jobs }) => runsOf(jobs).length > 0,
      run({ jobs, activeTab, openTab }) {
        const runs = runsOf(jobs);
        const run = runs.find(({ id }) => id === activeTab) ?? runs.at(-1);
        if (run) openTab('report', run.id);
      },
    },
  ],
  tabs: {
    report: {
      title: ({ jobs }, key) => `Report: ${jobs.find(({ id }) => id === key)?.name ?? 'deleted run'}`,
      icon: 'result',
      Content: ReportTab,
    },
  },
};
