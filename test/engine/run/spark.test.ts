import { expect, test } from 'vitest';
import { describeAnalysis } from '../../../engine/pipeline/keep-run.ts';
import { runAnalysis } from '../../../engine/pipeline/run-analysis.ts';
import { freePort } from '../../services/support/processes.ts';

const request = { analysis: 'rules', inputs: ['data.csv'] };

test.each([
  [{ spark: '127.0.0.1:7077' }, /^--spark cannot be "127.0.0.1:7077": write spark:\/\/HOST:PORT/],
  [{ sparkOut: 'out' }, /Name one with --spark MASTER/],
  [{ spark: 'local', analysis: 'order' }, /^adit order does not run on Spark; .*rules.* do/],
  [
    { spark: 'local', sparkConf: ['spark.a=b', 'hunter2'] },
    /^--spark-conf number 2 is no setting of Spark\. Write [^h]*such as \S+$/,
  ],
  [
    { spark: 'local', sparkConf: ['spark.driver.extraJavaOptions=-Dtoken=a'] },
    /Options holds a secret, .* spark-defaults/,
  ],
  [{ spark: 'yarn', sparkConf: ['spark.submit.deployMode=cluster'] }, /not in cluster mode .* spark.submit.deployMode/],
  [{ spark: 'local', sparkConf: ['spark.api.mode=connect'] }, /Spark Connect\. Remove spark.api.mode/],
  [{ spark: 'local', sparkConf: ['spark.master=yarn'] }, /named by --spark alone/],
  [
    { spark: 'local', sparkConf: ['spark.submit.deployMode=client'], sparkSubmit: 'no-such-spark-submit' },
    /^Cannot run no-such-spark-submit: it was not found\. Install Spark/,
  ],
])('%o is refused with the fix', async (settings, message) => {
  await expect(runAnalysis({ ...request, ...settings })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('an unreachable master is told before Spark is started', async () => {
  const spark = `spark://127.0.0.1:${await freePort()}`;
  await expect(runAnalysis({ ...request, spark, sparkSubmit: 'never-run' })).rejects.toThrow(
    `Cannot reach the Spark master ${spark}: nothing listens there.`,
  );
});

test("a run's record has the cluster's paths as given, and no secret setting", async () => {
  const secrets = ['spark.hadoop.fs.s3a.secret.key=abc', 'spark.driver.extraJavaOptions=-Dpassword=abc'];
  const sparkConf = ['spark.executor.memory=4g', ...secrets];
  const { inputs, settings } = await describeAnalysis(
    'run',
    { ...request, inputs: ['hdfs:///logs/a.csv'] },
    { sparkConf },
  );
  expect(inputs[0].source).toBe('hdfs:///logs/a.csv');
  expect(settings.sparkConf).toEqual([
    sparkConf[0],
    'spark.hadoop.fs.s3a.secret.key=…',
    'spark.driver.extraJavaOptions=…',
  ]);
});
