// AssemblyScript. Recounts every line's weight after a removal, and finds the next line to remove.
//
// Lines lie in blocks of 128. An item's bit column has 16 bytes a block: line 16b + j is bit b of byte j.

// The bits of the 128 counts of a block, lowest first, are held in eight vectors. Adding a column to them with
// carry-save adders (Harley and Seal) takes five operations for all 128 lines.
@inline function carry(a: v128, b: v128, c: v128): v128 {
  return v128.or(v128.and(a, b), v128.and(v128.xor(a, b), c));
}

@inline function sum(a: v128, b: v128, c: v128): v128 {
  return v128.xor(v128.xor(a, b), c);
}

/** The bits in which `high`, and `low` shifted down, differ: one step of transposing 8 × 8 bits. */
@inline function differing(low: v128, high: v128, shift: i32, mask: v128): v128 {
  return v128.and(v128.xor(i16x8.shr_u(low, shift), high), mask);
}

@inline function addFour(keys: usize, counts: v128, factor: v128): v128 {
  const updated = i32x4.add(v128.load(keys), i32x4.mul(counts, factor));
  v128.store(keys, updated);
  return updated;
}

/** Adds `factor` times a byte to each of 16 keys, and returns minima of them. */
@inline function addSixteen(keys: usize, counts: v128, factor: v128): v128 {
  const low = i16x8.extend_low_i8x16_u(counts), high = i16x8.extend_high_i8x16_u(counts);
  return i32x4.min_s(
    i32x4.min_s(
      addFour(keys, i32x4.extend_low_i16x8_u(low), factor),
      addFour(keys + 16, i32x4.extend_high_i16x8_u(low), factor),
    ),
    i32x4.min_s(
      addFour(keys + 32, i32x4.extend_low_i16x8_u(high), factor),
      addFour(keys + 48, i32x4.extend_high_i16x8_u(high), factor),
    ),
  );
}

/**
 * `list` holds the addresses of `length` bit columns: a multiple of 8, below 256. In plain form:
 * keys[line] += factor × (the listed columns that hold the line); return the first line with the least key.
 */
export function sweep(list: usize, length: i32, blocks: i32, keys: usize, factor: i32): i32 {
  let best = i32.MAX_VALUE, bestBlock = 0;
  for (let block = 0; block < blocks; block++) {
    const offset = <usize>block << 4;
    let p0 = i32x4.splat(0), p1 = p0, p2 = p0, p3 = p0, p4 = p0, p5 = p0, p6 = p0, p7 = p0;
    for (let at = list; at < list + 4 * length; at += 32) {
      let a = v128.load(load<u32>(at) + offset), b = v128.load(load<u32>(at, 4) + offset);
      let twos = carry(a, b, p0); p0 = sum(a, b, p0);
      a = v128.load(load<u32>(at, 8) + offset); b = v128.load(load<u32>(at, 12) + offset);
      let moreTwos = carry(a, b, p0); p0 = sum(a, b, p0);
      const fours = carry(twos, moreTwos, p1); p1 = sum(twos, moreTwos, p1);
      a = v128.load(load<u32>(at, 16) + offset); b = v128.load(load<u32>(at, 20) + offset);
      twos = carry(a, b, p0); p0 = sum(a, b, p0);
      a = v128.load(load<u32>(at, 24) + offset); b = v128.load(load<u32>(at, 28) + offset);
      moreTwos = carry(a, b, p0); p0 = sum(a, b, p0);
      const moreFours = carry(twos, moreTwos, p1); p1 = sum(twos, moreTwos, p1);
      a = carry(fours, moreFours, p2); p2 = sum(fours, moreFours, p2);
      b = v128.and(p3, a); p3 = v128.xor(p3, a);
      a = v128.and(p4, b); p4 = v128.xor(p4, b);
      b = v128.and(p5, a); p5 = v128.xor(p5, a);
      p7 = v128.xor(p7, v128.and(p6, b)); p6 = v128.xor(p6, b);
    }

    // After this, vector b holds the counts of lines 16b to 16b + 15, a byte each.
    let mask = i8x16.splat(0x55);
    let t = differing(p0, p1, 1, mask); p1 = v128.xor(p1, t); p0 = v128.xor(p0, i16x8.shl(t, 1));
    t = differing(p2, p3, 1, mask); p3 = v128.xor(p3, t); p2 = v128.xor(p2, i16x8.shl(t, 1));
    t = differing(p4, p5, 1, mask); p5 = v128.xor(p5, t); p4 = v128.xor(p4, i16x8.shl(t, 1));
    t = differing(p6, p7, 1, mask); p7 = v128.xor(p7, t); p6 = v128.xor(p6, i16x8.shl(t, 1));
    mask = i8x16.splat(0x33);
    t = differing(p0, p2, 2, mask); p2 = v128.xor(p2, t); p0 = v128.xor(p0, i16x8.shl(t, 2));
    t = differing(p1, p3, 2, mask); p3 = v128.xor(p3, t); p1 = v128.xor(p1, i16x8.shl(t, 2));
    t = differing(p4, p6, 2, mask); p6 = v128.xor(p6, t); p4 = v128.xor(p4, i16x8.shl(t, 2));
    t = differing(p5, p7, 2, mask); p7 = v128.xor(p7, t); p5 = v128.xor(p5, i16x8.shl(t, 2));
    mask = i8x16.splat(0x0f);
    t = differing(p0, p4, 4, mask); p4 = v128.xor(p4, t); p0 = v128.xor(p0, i16x8.shl(t, 4));
    t = differing(p1, p5, 4, mask); p5 = v128.xor(p5, t); p1 = v128.xor(p1, i16x8.shl(t, 4));
    t = differing(p2, p6, 4, mask); p6 = v128.xor(p6, t); p2 = v128.xor(p2, i16x8.shl(t, 4));
    t = differing(p3, p7, 4, mask); p7 = v128.xor(p7, t); p3 = v128.xor(p3, i16x8.shl(t, 4));

    const own = keys + (<usize>block << 9), times = i32x4.splat(factor);
    let least = i32x4.min_s(addSixteen(own, p0, times), addSixteen(own + 64, p1, times));
    least = i32x4.min_s(least, i32x4.min_s(addSixteen(own + 128, p2, times), addSixteen(own + 192, p3, times)));
    least = i32x4.min_s(least, i32x4.min_s(addSixteen(own + 256, p4, times), addSixteen(own + 320, p5, times)));
    least = i32x4.min_s(least, i32x4.min_s(addSixteen(own + 384, p6, times), addSixteen(own + 448, p7, times)));
    least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
    const key = min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1));
    if (key < best) {
      best = key;
      bestBlock = block;
    }
  }
  let line = bestBlock << 7;
  while (load<i32>(keys + 4 * line) != best) line++;
  return line;
}

/** Adds `factor` to the key of each line listed between two addresses. */
export function addToListed(from: usize, to: usize, keys: usize, factor: i32): void {
  for (; from < to; from += 4) {
    const key = keys + 4 * load<u32>(from);
    store<i32>(key, load<i32>(key) + factor);
  }
}
