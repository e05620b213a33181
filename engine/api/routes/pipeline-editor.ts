import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { Hono, type Context } from 'hono';
import * as z from 'zod';
import { InputError } from '../../errors.ts';
import { Destination } from '../../pipeline/destination.ts';
import { commandLineOf } from '../../pipeline/file/command-line.ts';
import { describeProblem } from '../../pipeline/file/schema.ts';
import { movePipeline } from '../../pipeline/move-pipeline.ts';
import { checkPipeline } from '../../pipeline/plan/check.ts';
import { describeKinds } from '../../pipeline/steps/describe-kinds.ts';
import { keepRunnable, keepUnsavedEdits, unsavedEdits } from '../../workspace/pipeline-edits.ts';
import { pipelineOfRun, readingFields } from '../pipeline-of-run.ts';
import { absolutePath, found, jsonBody } from '../request.ts';
import type { Session } from '../session.ts';

export const edited = z.strictObject({ text: z.string(), folder: absolutePath.optional() });
export const toFile = edited.extend({ path: absolutePath, replace: z.boolean().default(false) });
/** The folder may be half typed. */
export const unsaved = edited.extend({ folder: z.string().optional() });

export function pipelineEditorRoutes({ workspace, contents, datasets, jobs }: Session): Hono {
  async function pipelineId({ req }: Context): Promise<string> {
    const { pipelines } = await contents.look();
    return found(
      pipelines.find(({ id }) => id === req.param('id')),
      'pipeline',
    ).id;
  }

  return new Hono()
    .get('/kinds', (context) => context.json(describeKinds()))
    .get('/of-dataset/:id', async (context) => {
      const dataset = await datasets.get(context.req.param('id'));
      return context.json(readingFields(datasets.inputs(dataset).inputs, dataset.options));
    })
    .get('/of-run/:id', (context) => {
      const job = jobs.list().find(({ id }) => id === context.req.param('id'));
      return context.json({ text: pipelineOfRun(found(job, 'job'), datasets) });
    })
    .post('/write-file', async (context) => {
      const { text, folder, path, replace } = await jsonBody(context, toFile);
      if (!replace && existsSync(path)) return context.json({ written: false });
      const file = await Destination.at(path, { workspace });
      await file.write([Buffer.from(await movePipeline(text, folder, dirname(path)))]);
      return context.json({ written: true });
    })
    .get('/unsaved/:id', async (context) =>
      context.json((await unsavedEdits(workspace, await pipelineId(context))) ?? null),
    )
    .put('/unsaved/:id', async (context) => {
      const edits = await jsonBody(context, unsaved);
      await keepUnsavedEdits(workspace, await pipelineId(context), edits);
      return context.body(null, 204);
    })
    .delete('/unsaved/:id', async (context) => {
      await keepUnsavedEdits(workspace, await pipelineId(context));
      return context.body(null, 204);
    })
    .post('/command/:id', async (context) => {
      const source = await jsonBody(context, edited);
      const { problems, isStream } = await checkPipeline(source);
      if (problems.length > 0) throw new InputError(`The command would not run. ${describeProblem(problems[0])}`);
      const file = await keepRunnable(
        workspace,
        await pipelineId(context),
        await movePipeline(source.text, source.folder),
      );
      return context.json({ file, command: commandLineOf(file, {}, undefined, isStream) });
    });
}
