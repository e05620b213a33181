/** The items on a search's path, kept in the order in which results list them. */
export class SortedItems {
  readonly values: Int32Array;
  length = 0;

  /** `itemOfId` leads from the store's ids to places in `ItemData.items`. */
  constructor(private readonly itemOfId: Int32Array) {
    this.values = new Int32Array(itemOfId.length);
  }

  add(id: number): void {
    const { values } = this;
    const item = this.itemOfId[id];
    let at = this.length++;
    for (; at > 0 && values[at - 1] > item; at--) values[at] = values[at - 1];
    values[at] = item;
  }

  remove(id: number): void {
    const { values } = this;
    const item = this.itemOfId[id];
    for (let at = --this.length, carried = values[at]; carried !== item;) {
      const next = values[--at];
      values[at] = carried;
      carried = next;
    }
  }
}
