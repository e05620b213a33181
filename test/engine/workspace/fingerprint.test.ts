import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { fingerprintOf } from '../../../engine/workspace/fingerprint.ts';
import { scratchFolder } from '../../support/files.ts';

const scratch = scratchFolder();
const BLOCK = 2 ** 18;
const content = (bytes) => createHash('shake128', { outputLength: bytes }).digest();
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

test.each([0, 1, BLOCK + 1, 64 * BLOCK])('%i bytes are hashed whole', async (bytes) => {
  const whole = content(bytes);
  expect(await fingerprintOf([scratch.write(whole)])).toMatchObject({
    bytes,
    hashedBytes: bytes,
    sha256: sha256(whole),
  });
});

test('of more, 64 blocks are hashed, however the bytes are divided into files', async () => {
  const whole = content(20_000_003);
  const starts = Array.from({ length: 64 }, (_, at) => Math.round((at * (whole.length - BLOCK)) / 63));
  const expected = sha256(Buffer.concat(starts.map((start) => whole.subarray(start, start + BLOCK))));
  const parts = [whole.subarray(0, 100), '', whole.subarray(100, 9e6), whole.subarray(9e6)];
  for (const files of [[whole], parts]) {
    const fingerprint = await fingerprintOf(files.map((file) => scratch.write(file)));
    expect(fingerprint).toMatchObject({ files: files.length, sha256: expected, hashedBytes: 64 * BLOCK });
  }
});
