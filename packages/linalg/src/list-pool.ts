import { type Arena, withRoom } from "./arena.js";

/** Lists of (index, value) that share one pool. A list that outgrows its room moves to the pool's end. */
export class ListPool {
  /** List `l` is `starts[l] <= k < ends[l]`, with room up to `limits[l]`. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly limits: Int32Array;
  indices: Int32Array;
  values: Float64Array;
  used = 0;

  /** @param valued False for lists of indices alone, which take `open`, `reserve` and `drop` only. */
  constructor(
    lists: number,
    capacity: number,
    arena: Arena,
    private readonly valued = true,
  ) {
    this.starts = arena.integers(lists);
    this.ends = arena.integers(lists);
    this.limits = arena.integers(lists);
    this.indices = arena.integers(capacity);
    this.values = arena.floats(valued ? capacity : 0);
  }

  /** Makes the first `used` places the pool, for the caller to lay lists out over. */
  use(used: number): void {
    this.used = used;
    this.indices = withRoom(this.indices, used);
    if (this.valued) this.values = withRoom(this.values, used);
  }

  /** Starts `list` anew, empty, with room for `room` entries. May replace `indices` and `values`. */
  open(list: number, room: number): void {
    const start = this.used;
    this.used = start + room;
    if (this.used > this.indices.length) this.use(this.used);
    this.starts[list] = this.ends[list] = start;
    this.limits[list] = this.used;
  }

  /** Makes room for `extra` more entries in `list`. May replace `indices` and `values`. */
  reserve(list: number, extra: number): void {
    if (this.ends[list] + extra > this.limits[list]) this.move(list, extra);
  }

  push(list: number, index: number, value: number): void {
    const k = this.ends[list]++;
    this.indices[k] = index;
    this.values[k] = value;
  }

  /** Takes `index`, which must be there, out of `list`, and returns its value. The place freed holds a zero. */
  remove(list: number, index: number): number {
    const { indices, values } = this;
    const last = --this.ends[list];
    let k = this.starts[list];
    while (k < last && indices[k] !== index) k++;
    const value = values[k];
    indices[k] = indices[last];
    values[k] = values[last];
    values[last] = 0;
    return value;
  }

  /** `remove`, for lists of indices alone. */
  drop(list: number, index: number): void {
    const { indices } = this;
    const last = --this.ends[list];
    let k = this.starts[list];
    while (k < last && indices[k] !== index) k++;
    indices[k] = indices[last];
  }

  private move(list: number, extra: number): void {
    const from = this.starts[list];
    const length = this.ends[list] - from;
    this.open(list, 2 * length + extra + 2);
    const { indices, values } = this;
    const to = this.starts[list];
    for (let k = 0; k < length; k++) indices[to + k] = indices[from + k];
    if (this.valued) for (let k = 0; k < length; k++) values[to + k] = values[from + k];
    this.ends[list] = to + length;
  }
}
