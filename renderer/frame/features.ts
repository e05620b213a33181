import { createContext } from 'react';
import type { Feature, TabKind } from '../views/feature.ts';

/** Every feature, as one. */
export const FeaturesContext = createContext(joinFeatures([]));

export function joinFeatures(features: Feature[]): Required<Feature> {
  return {
    commands: features.flatMap(({ commands = [] }) => commands),
    tabs: Object.fromEntries(features.flatMap(({ tabs = {} }) => Object.entries(tabs))),
    dialogs: Object.fromEntries(features.flatMap(({ dialogs = {} }) => Object.entries(dialogs))),
  };
}

/** Nothing for the tab of a data set or a job. */
export function featureTab({ tabs }: Required<Feature>, id: string): (TabKind & { key: string }) | undefined {
  const [kind, ...key] = id.split(':');
  return key.length > 0 && Object.hasOwn(tabs, kind) ? { ...tabs[kind], key: key.join(':') } : undefined;
}
