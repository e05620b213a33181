import type { JobInfo } from '../../engine/api/protocol.ts';
import { comparisonView } from './comparison/comparison-view.tsx';
import { rulesView } from './rules/rules-view.tsx';
import type { View } from './view.ts';

const views: Record<string, View | undefined> = { rules: rulesView };

export function viewOf({ kind, analysis }: JobInfo): View {
  return kind === 'compare' ? comparisonView : (views[analysis] ?? {});
}
