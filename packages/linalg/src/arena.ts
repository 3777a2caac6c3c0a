/** Arrays above this many bytes get a buffer of their own, which can be freed alone. */
const LARGEST_SHARED = 4096;
/** A shared buffer has at most this many: memory that is cleared and never used costs time too. */
const LARGEST_BUFFER = 4 * LARGEST_SHARED;

/**
 * Hands out zeroed typed arrays as views of a few shared buffers. A buffer costs about ten times as much as a view,
 * and a tiny problem would otherwise spend most of its time making them.
 */
export class Arena {
  private buffer: ArrayBuffer;
  private size: number;
  private used = 0;

  /** @param bytes What the caller expects to need. More is found when that runs out. */
  constructor(bytes = 1 << 12) {
    this.size = Math.min(bytes, LARGEST_BUFFER) | 0;
    this.buffer = new ArrayBuffer(this.size);
  }

  floats(length: number): Float64Array {
    if (8 * length > LARGEST_SHARED) return new Float64Array(length);
    const offset = this.take(8 * length);
    return new Float64Array(this.buffer, offset, length);
  }

  integers(length: number): Int32Array {
    if (4 * length > LARGEST_SHARED) return new Int32Array(length);
    const offset = this.take(4 * length);
    return new Int32Array(this.buffer, offset, length);
  }

  private take(bytes: number): number {
    if (this.used + bytes > this.size) {
      this.size = Math.max(this.size, 2 * bytes);
      this.buffer = new ArrayBuffer(this.size);
      this.used = 0;
    }
    const offset = this.used;
    this.used = (offset + bytes + 7) & ~7;
    return offset;
  }
}

/** A copy of `array` with room for `length` entries. */
export function grownFloats(array: Float64Array, length: number): Float64Array {
  const grown = new Float64Array(length);
  grown.set(array);
  return grown;
}

/** A copy of `array` with room for `length` entries. */
export function grownIntegers(array: Int32Array, length: number): Int32Array {
  const grown = new Int32Array(length);
  grown.set(array);
  return grown;
}
