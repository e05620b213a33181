/** Enough that a heavy branch leaves the other threads something to do, and few enough to cost nothing. */
const BRANCHES_A_THREAD = 48;

/**
 * A part of a depth-first search: the sets whose first item is from `firstItem` up to `endItem`, and of those, the
 * `slice`th of `slices` runs of second items. Slice 0 includes the set of the first item alone.
 */
export interface Branch {
  firstItem: number;
  endItem: number;
  slice: number;
  slices: number;
}

/** Branches in the order of the search, so that their results join the same way however many there are. */
export function planBranches(itemCount: number, threads: number, depth: number): Branch[] {
  const wanted = BRANCHES_A_THREAD * threads;
  const slices = threads > 1 && depth > 1 ? Math.ceil(wanted / itemCount) : 1;
  // A single level has no heavy branches.
  const step = Math.ceil(itemCount / (depth > 1 ? 4 * wanted : 4 * threads));
  const branches: Branch[] = [];
  for (let firstItem = 0; firstItem < itemCount; firstItem += step) {
    const endItem = Math.min(itemCount, firstItem + step);
    for (let slice = 0; slice < slices; slice++) branches.push({ firstItem, endItem, slice, slices });
  }
  return branches;
}

export function wholeSearch(itemCount: number): Branch {
  return { firstItem: 0, endItem: itemCount, slice: 0, slices: 1 };
}

/** Where a slice starts among `length` second items. Early ones have far more below them, so early slices are short. */
export function sliceStart(slice: number, slices: number, length: number): number {
  return Math.ceil(length * (slice / slices) ** 2);
}
