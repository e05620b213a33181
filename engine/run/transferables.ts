/** Below this a copy is cheap, and the buffer may be Node's own pool, which must not be given away. */
const WORTH_MOVING_BYTES = 16_384;

/** The large buffers inside a message, to be moved to the other thread and not copied. */
export function transferables(value: unknown): ArrayBuffer[] {
  const found = new Set<ArrayBuffer>();
  collect(value, found);
  return [...found];
}

function collect(value: unknown, found: Set<ArrayBuffer>): void {
  if (typeof value !== 'object' || value === null) return;
  if (ArrayBuffer.isView(value)) {
    // A view of part of a buffer may share it with data that stays behind.
    const whole = value.byteLength === value.buffer.byteLength;
    if (whole && value.buffer instanceof ArrayBuffer && value.byteLength >= WORTH_MOVING_BYTES) found.add(value.buffer);
  } else if (!Array.isArray(value) || typeof value[0] !== 'string') {
    for (const part of Object.values(value)) collect(part, found);
  }
}
