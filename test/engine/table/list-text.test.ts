import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinList, splitList } from '../../../engine/table/list-text.ts';

test('any list comes back from its text', () => {
  const member = fc.string({ unit: fc.constantFrom('a', ' ', '&', ' & ', '"', '\\', '\n') });
  const property = fc.property(fc.array(member), (members) => {
    expect(splitList(joinList(members))).toEqual(members);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
