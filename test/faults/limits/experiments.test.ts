import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { EXPERIMENT, headerOf, put, tarOf, writeArchive } from '../../support/archives.ts';
import { accepted, inputs, LARGE, refused, rowsOf } from './capped.ts';
import { costly, many, tryLimits } from './stated.ts';

const { path, hollow } = inputs();
const defines = (count, prefix) => many(count, (at) => `#define ${prefix}${at} 1\n`).join('');

/** The problems of an archive that lies beside a sound one. */
async function problemsOf(archive, caps?) {
  put(path('g', 'odd.tgz'), archive);
  await writeArchive(path('g', 'sound.tgz'), EXPERIMENT);
  const problems = await rowsOf(['experiments', path('g'), '--table', 'problems'], caps);
  return problems.map(({ problem }) => problem);
}

async function expectProblem(archive, words, caps?) {
  const packed = Buffer.isBuffer(archive) ? archive : gzipSync(await tarOf({ ...EXPERIMENT, ...archive }));
  expect(await problemsOf(packed, caps)).toContainEqual(expect.stringContaining(words.toLocaleString('en')));
}

tryLimits('Experiments', {
  Archives: costly((most) => {
    for (let at = 0; at <= most; at++) writeFileSync(path(`${at}.tgz`), 'x');
    return refused(['experiments', path()], most);
  }),
  'Different constants': async (most) => {
    for (let at = 0; at * 500 <= most; at++) {
      await writeArchive(path(`${at}.tgz`), {
        ...EXPERIMENT,
        'e/experiment.h': defines(Math.min(500, most + 1 - 500 * at), `c${at}_`),
      });
    }
    await refused(['experiments', path()], most);
  },
  'An import profile': (most) =>
    refused(['experiments', path(), '--profile', hollow('a.json', '{}', most + 1)], most / 1e3),
  'Entries, or runs, in an archive': costly(async (most) => {
    const thousand = gzipSync(Buffer.concat(Array(1000).fill(await headerOf('a', 0))));
    await expectProblem(
      Buffer.concat([...Array(most / 1000).fill(thousand), gzipSync(await tarOf({ a: '' }))]),
      most,
      LARGE,
    );
  }),
  'An archive unpacked': async (free) => expectProblem(gzipSync(await headerOf('a', free + 1e6)), 'it would unpack to'),
  'An entry that the profile reads': async (most) => {
    const [head, zeros] = [await headerOf('e/gpaes9/a.gpa', most + 512), Buffer.alloc(most / 100)].map((bytes) =>
      gzipSync(bytes),
    );
    const rest = gzipSync(Buffer.concat([Buffer.alloc(512), await tarOf(EXPERIMENT)]));
    await expectProblem(Buffer.concat([head, ...Array(100).fill(zeros), rest]), `limit of ${most / 1e6}`);
  },
  'An entry of parameters': (most) =>
    expectProblem({ 'e/experiment.h': '\n'.repeat(most + 1) }, `limit of ${most / 1e6}`),
  'Constants in an entry': (most) => expectProblem({ 'e/experiment.h': defines(most + 1, 'c') }, most),
  "Characters in an entry's name": (most) => expectProblem({ ['a'.repeat(most + 1)]: '' }, most),
  'A line of text': (most) =>
    expectProblem({ 'e/gpaes1/a.gpa': `1 1\n 0:   ${'x'.repeat(most)}   fitness=1\n` }, 'ine 2'),
  'Problems of an archive': async (most) => {
    const links = many(most + 7, (at) => [`e/${at}`, { link: 'x' }]);
    const problems = await problemsOf(gzipSync(await tarOf([...Object.entries(EXPERIMENT), ...links])));
    expect(problems).toHaveLength(most + 1);
    expect(problems).toContainEqual(expect.stringMatching(/\b7 more/));
  },
  'Groups that are tested in pairs': costly(async (most) => {
    for (let at = 0; at <= most; at++) await writeArchive(path(`g${at}`, 'a.tgz'), EXPERIMENT);
    const { printed, said } = await accepted(['experiments', path(), '--table', 'pairs', '--format', 'json']);
    expect([JSON.parse(printed), said]).toEqual([[], expect.stringContaining(`${most}`)]);
  }),
});
