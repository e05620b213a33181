// AssemblyScript. Lists of item ids, and counts indexed by id.

@inline export function get(array: usize, at: usize): i32 { return load<i32>(array + (at << 2)); }
@inline export function set(array: usize, at: usize, value: i32): void { store<i32>(array + (at << 2), value); }

/** Copies the items whose count is from `least` to `most`, except one, and returns their number. */
export function filter(from: usize, length: i32, counts: usize, least: i32, most: i32, except: i32, to: usize): i32 {
  let kept = 0;
  for (let at = 0; at < length; at++) {
    const item = get(from, at), count = get(counts, item);
    set(to, kept, item);
    kept += <i32>(count >= least) & <i32>(count <= most) & <i32>(item != except);
  }
  return kept;
}

/** Puts the rarest first, by insertion, since a list arrives nearly in order. A very long one is left as it is. */
export function sortByCount(items: usize, length: i32, counts: usize): void {
  if (length > 512) return;
  for (let next = 1; next < length; next++) {
    const item = get(items, next), count = get(counts, item);
    let at = next;
    for (; at > 0 && get(counts, get(items, at - 1)) > count; at--) set(items, at, get(items, at - 1));
    set(items, at, item);
  }
}
