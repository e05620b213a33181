// node .ci/tally.js REPORT STATUS: prints "PASSED FAILED" for a Vitest JSON report and the exit status of its run.
import { existsSync, readFileSync } from 'node:fs';

const [report, status] = process.argv.slice(2);
const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
const tests = files.flatMap((file) => file.assertionResults);
const notPassed = tests.filter((test) => test.status !== 'passed');
for (const test of notPassed) console.error(`${test.status.toUpperCase()}: ${test.fullName}`);

// A suite can also fail outside any test, or find none.
const broken = status !== '0' || tests.length === 0;
console.log(tests.length - notPassed.length, Math.max(notPassed.length, Number(broken)));
