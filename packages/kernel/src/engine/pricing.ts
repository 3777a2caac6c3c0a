/*
 * Pricing: finds the item with the greatest merit, violation^2 / weight, while violations and weights keep changing.
 *
 * When an iteration changes few items, looking at all would cost more than the rest of it. So only the items above a
 * cutoff are kept on a short list, which is drawn up again once it runs dry (Hall & McKinnon 2005).
 */
import type { Arena } from "@echelon-lp/linalg";

/** A list may always be this long. */
const SHORT = 64;
const SAMPLES = 32;
/** Where an iteration changes this share of the items, looking at all of them is cheaper than keeping a list. */
const WHOLE_SHARE = 0.15;

export class Pricing {
  /** Squared; 0 for an item that is no candidate. Follow a direct change with `review` or `relist`. */
  readonly violations: Float64Array;
  readonly weights: Float64Array;
  private readonly list: Int32Array;
  private readonly listed: Int32Array;
  /** The length of the list. */
  count = 0;
  private cutoff = NaN;
  /** Whether items with a violation may be missing from the list. */
  private partial = false;
  /** Whether so much has changed that the list has not been kept up. */
  private unlisted = false;
  /** Items changed since the last choice, and their running mean: a list about that long costs nothing extra. */
  private changes = 0;
  private meanChanges = 0.5; // Any small start will do, and a fraction makes V8 store it as a double.

  constructor(
    private readonly size: number,
    arena: Arena,
  ) {
    this.violations = arena.floats(size);
    this.weights = arena.floats(size);
    this.list = arena.integers(size + 1);
    this.listed = arena.integers(size);
    this.resetWeights();
  }

  resetWeights(): void {
    for (let item = 0; item < this.size; item++) this.weights[item] = 1;
  }

  /** Lists all candidates, after `violations` was written directly. */
  relist(): void {
    const { violations, list, listed, size } = this;
    let count = 0;
    for (let item = 0; item < size; item++) {
      const candidate = +(violations[item] > 0);
      listed[item] = candidate;
      list[count] = item;
      count += candidate;
    }
    this.count = count;
    this.cutoff = 0;
    this.partial = this.unlisted = false;
  }

  set(item: number, squaredViolation: number): void {
    this.violations[item] = squaredViolation;
    if (squaredViolation > this.cutoff * this.weights[item] && this.listed[item] === 0) {
      this.listed[item] = 1;
      this.list[this.count++] = item;
    }
  }

  /** Takes note of the first `count` of these items, after their violations were written directly. */
  review(items: Int32Array, count: number): void {
    const { violations, weights, list, listed, cutoff } = this;
    this.changes += count;
    if (count > WHOLE_SHARE * this.size) this.unlisted = true;
    if (this.unlisted) return;
    let length = this.count;
    for (let k = 0; k < count; k++) {
      const item = items[k];
      const joins = +(violations[item] > cutoff * weights[item]) & ~listed[item];
      listed[item] |= joins;
      list[length] = item;
      length += joins;
    }
    this.count = length;
  }

  /** The best candidate, or -1 if there is none. */
  best(): number {
    this.meanChanges += 0.1 * (this.changes - this.meanChanges);
    const whole = this.unlisted && this.changes > WHOLE_SHARE * this.size;
    this.changes = 0;
    if (whole) return this.scanAll();
    if (this.unlisted) this.relist();
    let best = this.scan();
    if (best < 0 && this.partial) {
      this.relist();
      best = this.scan();
    }
    if (this.count > SHORT) {
      const affordable = SHORT + 2 * Math.sqrt(this.size) + 2 * this.meanChanges;
      if (this.count > 2 * affordable) this.shorten(affordable);
    }
    return best;
  }

  /** Every candidate, in the first `count` places. */
  all(): Int32Array {
    if (this.partial || this.unlisted) this.relist();
    else this.scan();
    return this.list;
  }

  /** The candidate with the smallest index, or -1: Bland's rule. */
  first(): number {
    for (let item = 0; item < this.size; item++) if (this.violations[item] > 0) return item;
    return -1;
  }

  private scanAll(): number {
    const { violations, weights, size } = this;
    let best = -1;
    let bestMerit = 0;
    for (let item = 0; item < size; item++) {
      // Three at a turn, for the reason that linalg's loops.ts gives.
      if (item + 2 < size && violations[item] <= bestMerit * weights[item]) {
        if (violations[++item] <= bestMerit * weights[item]) item++;
      }
      if (violations[item] > bestMerit * weights[item]) {
        bestMerit = violations[item] / weights[item];
        best = item;
      }
    }
    return best;
  }

  private scan(): number {
    const { violations, weights, list, listed, count } = this;
    const floor = 0.5 * this.cutoff;
    let best = -1;
    let bestMerit = 0;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const item = list[k];
      const violation = violations[item];
      const weight = weights[item];
      const keep = +(violation > floor * weight);
      listed[item] = keep;
      list[kept] = item;
      kept += keep;
      if (violation > bestMerit * weight) {
        bestMerit = violation / weight;
        best = item;
      }
    }
    this.count = kept;
    return bestMerit > floor ? best : -1;
  }

  /** Raises the cutoff, judged from a sample, so that about `target` items stay. */
  private shorten(target: number): void {
    const { violations, weights, list, listed } = this;
    for (let round = 0; round < 4 && this.count > 2 * target; round++) {
      const { count } = this;
      // The largest of s samples has about count / (s + 1) items above it.
      const samples = Math.min(SAMPLES, Math.floor(count / target));
      let cutoff = 0;
      for (let s = 0; s < samples; s++) {
        const item = list[Math.floor(((s + 0.5) * count) / samples)];
        cutoff = Math.max(cutoff, violations[item] / weights[item]);
      }
      let kept = 0;
      for (let k = 0; k < count; k++) {
        const item = list[k];
        const merit = violations[item] / weights[item];
        if (merit > cutoff || (merit === cutoff && kept < target)) list[kept++] = item;
        else listed[item] = 0;
      }
      this.count = kept;
      this.cutoff = cutoff;
      this.partial = true;
    }
  }
}
