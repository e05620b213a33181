/** An Int32Array that grows. */
export class IntList {
  values = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Adds the first `length` values. A loop beats `set` for the few that a result has. */
  append(values: ArrayLike<number>, length: number): void {
    this.reserve(length);
    const into = this.values;
    for (let at = 0, to = this.length; at < length; at++) into[to++] = values[at];
    this.length += length;
  }

  /** Makes room for that many more, to be written straight into `values`. */
  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const larger = new Int32Array(Math.max(2 * this.values.length, this.length + more));
    larger.set(this.values);
    this.values = larger;
  }

  /** Hands over the content and starts again. */
  drain(): Int32Array {
    const content = this.values.slice(0, this.length);
    this.length = 0;
    return content;
  }
}

export function concatInt32(parts: readonly Int32Array[]): Int32Array {
  const whole = new Int32Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Where each of a run of lists starts, and the last one ends. */
export function offsetsOf(
  sizes: ArrayLike<number>,
  offsets: Int32Array = new Int32Array(sizes.length + 1),
): Int32Array {
  for (let at = 0; at < sizes.length; at++) offsets[at + 1] = offsets[at] + sizes[at];
  return offsets;
}
