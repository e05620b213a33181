import fc from 'fast-check';
import { expect, test } from 'vitest';
import { radixOrder } from '../../../engine/table/radix-order.ts';

test('orders rows as a stable comparison sort does', () => {
  const double = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, 0.5));
  const row = fc.tuple(double, fc.oneof(fc.nat(3), fc.nat()));
  fc.assert(
    fc.property(fc.array(row, { maxLength: 60 }), fc.boolean(), (rows, descending) => {
      const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
      const expected = [...rows.keys()].sort(
        (a, b) => (descending ? -1 : 1) * compare(rows[a][0], rows[b][0]) || compare(rows[a][1], rows[b][1]),
      );
      const keys = [
        { values: Float64Array.from(rows, ([first]) => first), descending },
        { values: Int32Array.from(rows, ([, second]) => second) },
      ];
      expect([...radixOrder(rows.length, keys.reverse())]).toEqual(expected);
    }),
  );
});
