import { inject } from 'vitest';
import { runOnSpark } from '../../../engine/pipeline/run-on-spark.ts';
import { SparkSession } from '../../../engine/run/spark/session.ts';

export const { master, workers } = inject('spark');
export const env = { ...process.env, ...inject('spark').env };

/** Small, so that a test's input makes several shares. */
export const SHARE_BYTES = 65_536;

let shared;

/** One Spark application for all tests, since starting one is dear. It holds every core until `endSession`. */
export function session() {
  shared ??= (async () => {
    const started = new SparkSession(
      { spark: master, sparkConf: [`spark.sql.files.maxPartitionBytes=${SHARE_BYTES}`] },
      // As for someone who otherwise works through Spark Connect.
      { ...env, SPARK_CONNECT_MODE: '1', SPARK_REMOTE: 'local' },
    );
    await started.start();
    return started;
  })();
  return shared;
}

export async function endSession() {
  const ending = shared;
  shared = undefined;
  await (await ending)?.close();
}

/** As `runAnalysis`, in the shared application. `request` may hold `sparkOut`. */
export async function onSpark(request, hooks = {}) {
  return runOnSpark(request, hooks, await session());
}
