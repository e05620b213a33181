/** A seeded source of 32-bit integers that gives the same run on every machine: Doty-Humphrey's sfc32. */
export function randomBits(seed: number): () => number {
  let [a, b, c, counter] = [Math.floor(seed / 2 ** 32), seed | 0, 0x6a09e667, 1];
  const next = (): number => {
    const result = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result >>> 0;
  };
  for (let warmUp = 0; warmUp < 16; warmUp++) next();
  return next;
}

/** Seeded numbers from 0 up to, and not including, 1. */
export function randomFractions(seed: number): () => number {
  const bits = randomBits(seed);
  return () => bits() / 2 ** 32;
}

/** The numbers below `length`, in a random order. */
export function shuffled(length: number, random: () => number): Int32Array {
  const order = new Int32Array(length);
  for (let at = 0; at < length; at++) {
    const other = Math.floor(random() * (at + 1));
    order[at] = order[other];
    order[other] = at;
  }
  return order;
}
