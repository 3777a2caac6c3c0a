import { withRoom } from "./arena.js";

/**
 * Finds the few etas, among thousands, that a sparse vector meets. For each row it keeps a list of etas, the newest
 * first. Those met wait in a bit set, and come out in order.
 */
export class EtaIndex {
  /** By row: its newest node. By node: the row's next node, and the eta. Node 0 ends a list. */
  private readonly heads: Int32Array;
  private next: Int32Array;
  private etas: Int32Array;
  private used = 1;
  private readonly waiting: Int32Array;

  constructor(rowCount: number, etaLimit: number) {
    this.heads = new Int32Array(rowCount);
    this.next = new Int32Array(etaLimit + 1);
    this.etas = new Int32Array(etaLimit + 1);
    this.waiting = new Int32Array((etaLimit >> 5) + 1);
  }

  clear(): void {
    if (this.used > 1) this.heads.fill(0);
    this.used = 1;
  }

  /** Call with ascending etas. */
  add(row: number, eta: number): void {
    if (this.used === this.next.length) {
      this.next = withRoom(this.next, this.used + 1);
      this.etas = withRoom(this.etas, this.used + 1);
    }
    const node = this.used++;
    this.next[node] = this.heads[row];
    this.etas[node] = eta;
    this.heads[row] = node;
  }

  /** Makes a row's etas wait, those with `from <= eta < to`. */
  wake(row: number, from: number, to: number): void {
    const { next, etas, waiting } = this;
    for (let node = this.heads[row]; node !== 0 && etas[node] >= from; node = next[node]) {
      const eta = etas[node];
      if (eta < to) waiting[eta >> 5] |= 1 << eta;
    }
  }

  /** Takes the first waiting eta, where all are within `from <= eta < to`; or returns -1. */
  takeFirst(from: number, to: number): number {
    const { waiting } = this;
    for (let word = from >> 5; word << 5 < to; word++) {
      const bits = waiting[word];
      if (bits === 0) continue;
      waiting[word] = bits & (bits - 1);
      return (word << 5) + 31 - Math.clz32(bits & -bits);
    }
    return -1;
  }

  /** Takes the last waiting eta, where all are below `to`; or returns -1. */
  takeLast(to: number): number {
    const { waiting } = this;
    for (let word = (to - 1) >> 5; word >= 0; word--) {
      if (waiting[word] === 0) continue;
      const bit = 31 - Math.clz32(waiting[word]);
      waiting[word] ^= 1 << bit;
      return (word << 5) + bit;
    }
    return -1;
  }
}
