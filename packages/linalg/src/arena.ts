/** An array above this many bytes that does not fit gets a buffer of its own, which can be freed alone. */
const LARGEST_SHARED = 4096;
/** A shared buffer has at most this many: memory that is cleared and never used costs time too. */
const LARGEST_BUFFER = 4 * LARGEST_SHARED;
/** The size of the buffer that `borrow` lends. Most solves need less, and a longer one hardly notices new memory. */
const LENT_BYTES = 1 << 22;

/** That buffer, all zero, while it is not lent. */
let spare: ArrayBuffer | undefined;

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

  /**
   * Runs `work` with an arena whose memory is used again by the next such call, so none of its arrays may outlive
   * this one. That spares the page faults of new memory, and the garbage collections that it sets off.
   */
  static borrow<T>(work: (arena: Arena) => T): T {
    const buffer = spare ?? new ArrayBuffer(LENT_BYTES);
    const arena = new Arena(0);
    spare = undefined;
    arena.buffer = buffer;
    arena.size = LENT_BYTES;
    const result = work(arena);
    new Uint8Array(buffer, 0, arena.buffer === buffer ? arena.used : LENT_BYTES).fill(0);
    spare = buffer;
    return result;
  }

  floats(length: number): Float64Array {
    const offset = this.take(8 * length);
    return offset < 0 ? new Float64Array(length) : new Float64Array(this.buffer, offset, length);
  }

  integers(length: number): Int32Array {
    const offset = this.take(4 * length);
    return offset < 0 ? new Int32Array(length) : new Int32Array(this.buffer, offset, length);
  }

  /** The offset of so many bytes in the buffer, or -1 for an array that is to have its own. */
  private take(bytes: number): number {
    if (this.used + bytes > this.size) {
      if (bytes > LARGEST_SHARED) return -1;
      this.size = Math.max(Math.min(this.size, LARGEST_BUFFER), 2 * bytes);
      this.buffer = new ArrayBuffer(this.size);
      this.used = 0;
    }
    const offset = this.used;
    this.used = (offset + bytes + 7) & ~7;
    return offset;
  }
}

/** `array` if it has room for `length` entries, and otherwise a copy with twice that room. */
export function withRoom<Numbers extends Float64Array | Int32Array>(array: Numbers, length: number): Numbers {
  if (length <= array.length) return array;
  const grown = array instanceof Int32Array ? new Int32Array(2 * length + 64) : new Float64Array(2 * length + 64);
  grown.set(array);
  return grown as Numbers;
}
