/** A binary heap of rules: the highest score first, and of equal ones the earliest. Only the first's score may change. */
export class RuleQueue {
  length: number;
  private readonly heap: Int32Array;

  constructor(private readonly scores: Float64Array) {
    this.length = scores.length;
    this.heap = new Int32Array(scores.length).map((_, rule) => rule);
    for (let place = (this.length >> 1) - 1; place >= 0; place--) this.sink(place);
  }

  get first(): number {
    return this.heap[0];
  }

  lowerFirst(score: number): void {
    this.scores[this.first] = score;
    this.sink(0);
  }

  dropFirst(): void {
    this.heap[0] = this.heap[--this.length];
    this.sink(0);
  }

  private sink(place: number): void {
    const { heap, length } = this;
    const rule = heap[place];
    for (let child = 2 * place + 1; child < length; place = child, child = 2 * place + 1) {
      if (child + 1 < length && this.precedes(heap[child + 1], heap[child])) child++;
      if (this.precedes(rule, heap[child])) break;
      heap[place] = heap[child];
    }
    heap[place] = rule;
  }

  private precedes(a: number, b: number): boolean {
    const { scores } = this;
    return scores[a] > scores[b] || (scores[a] === scores[b] && a < b);
  }
}
