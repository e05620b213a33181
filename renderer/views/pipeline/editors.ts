import type { JobKind } from '../../../engine/api/protocol.ts';
import type { StepKindInfo } from '../../../engine/pipeline/steps/schema.ts';
import { sourceOf, type Draft, type Source } from './draft.ts';
import type { History } from './history.ts';

export interface Editor {
  history: History<Draft>;
  saved: Draft;
  kinds: StepKindInfo[];
  /** What the user has allowed previews to reach. It is stored nowhere, so a restart asks again. */
  agreement?: string;
}

/** Each action takes the id of a workspace's pipeline. */
export interface EditorsSlice {
  /** An editor outlasts its tab. */
  editors: Record<string, Editor | undefined>;
  newPipeline(source?: Source): Promise<void>;
  loadEditor(id: string): Promise<void>;
  changeEditor(id: string, change: (editor: Editor) => Partial<Editor>): void;
  savePipeline(id: string): Promise<void>;
  savePipelineAs(id: string): Promise<void>;
  copyPipelineCommand(id: string): Promise<void>;
  runEdited(id: string, kind: JobKind): Promise<void>;
}

export function isUnsaved({ history: { now }, saved }: Editor): boolean {
  return now !== saved && (now.folder !== saved.folder || sourceOf(now).text !== sourceOf(saved).text);
}
