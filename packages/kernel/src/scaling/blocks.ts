/* The factor that balancing leaves open in each independent block. All sizes here are binary logarithms. */
import type { SparseMatrix } from "@echelon-lp/linalg";
import type { Bounds } from "../feasible-set.js";
import { STAND_IN, TINY_LIMIT } from "../tolerances.js";
import { looksCancelled } from "./balance.js";

/** What a block's size rests on, the best first. A block is judged by the best kind of limit that it has. */
const ORDINARY = 0;
const ONLY_TINY = 1;
export const ONLY_STAND_INS = 2;
const NOTHING = 3;

/** A typical limit within this span suits the tolerances as it is. */
const SMALLEST_TYPICAL = -3;
const LARGEST_TYPICAL = 10;
/** Values beyond this size would carry rounding errors as large as the tolerances. */
const LARGEST_VALUE = 20;
/** The typical limit is the mean of those up to this far above it, found by climbing from the smallest. */
const CLUSTER_WIDTH = 17;
const CLIMBS = 3;
/** A limit this far above the typical one cannot share a unit with it. */
const OUT_OF_SCALE = 33;
/** The distance from a number down to its rounding error, and what counts as far nearer to 1: 1e13 and 1e3. */
const ROUNDING_DISTANCE = 43;
const FAR_NEARER = 10;
/** Numbers below `STAND_IN` leave no more than this when they cancel. It is not a logarithm. */
const LARGEST_NOISE = 1e-6;
/** How far one block's costs may stand above another's. */
const COST_SPREAD = 20;

export class Blocks {
  /** By variable: its block, from 0. */
  private readonly blockOf: Int32Array;
  /** These are by block. `least` is the smallest factor that keeps the values that the limits force moderate. */
  private readonly evidence: Uint8Array;
  private readonly factors: Float64Array;
  private readonly least: Float64Array;

  constructor(
    matrix: SparseMatrix,
    bounds: Bounds,
    private readonly units: Float64Array,
  ) {
    const { blockOf, count } = findBlocks(matrix);
    this.blockOf = blockOf;
    this.evidence = new Uint8Array(count).fill(NOTHING);
    this.least = new Float64Array(count).fill(-Infinity);
    this.factors = this.factorsFor(this.readLimits(bounds));
  }

  evidenceOf(variable: number): number {
    return this.evidence[this.blockOf[variable]];
  }

  /** Sizes the blocks without telling limits so that their costs match the others', and shrinks any that dwarf them. */
  compareCosts(cost: Float64Array): void {
    const { blockOf, units, evidence, factors, least } = this;
    if (factors.length === 1) return;
    const largest = new Map<number, number>();
    for (let j = 0; j < cost.length; j++) {
      if (cost[j] !== 0) largest.set(blockOf[j], Math.max(largest.get(blockOf[j]) ?? 0, Math.abs(cost[j]) * units[j]));
    }
    let best = NOTHING;
    let reference = Infinity;
    for (const b of largest.keys()) best = Math.min(best, evidence[b]);
    for (const [b, size] of largest)
      if (evidence[b] === best) reference = Math.min(reference, Math.log2(size) + factors[b]);
    for (const [b, size] of largest) {
      const matching = reference - Math.log2(size);
      const borrows = evidence[b] >= ONLY_STAND_INS;
      if (evidence[b] === NOTHING) factors[b] = matching;
      else factors[b] = Math.max(least[b], Math.min(factors[b], borrows ? matching : matching + COST_SPREAD));
      if (borrows) evidence[b] = best;
    }
  }

  applyFactors(): void {
    const { units, blockOf } = this;
    const powers = this.factors.map((factor) => 2 ** Math.round(factor));
    for (let v = 0; v < units.length; v++) units[v] *= powers[blockOf[v]];
  }

  /** The block and the size of each limit that counts. */
  private readLimits(bounds: Bounds): SizedLimit[] {
    const { blockOf, units, evidence, least } = this;
    const limits: SizedLimit[] = [];
    const note = (v: number, amount: number, isForced: boolean): void => {
      if (!(amount > 0 && amount < Infinity)) return;
      const block = blockOf[v];
      const isTiny = amount < TINY_LIMIT || (amount < LARGEST_NOISE && looksCancelled(amount));
      const kind = isTiny ? ONLY_TINY : amount < STAND_IN || isForced ? ORDINARY : ONLY_STAND_INS;
      evidence[block] = Math.min(evidence[block], kind);
      limits.push({ block, kind, size: Math.log2(amount / units[v]), written: Math.log2(amount) });
    };
    for (let v = 0; v < units.length; v++) {
      const min = bounds.min[v];
      const max = bounds.max[v];
      const forced = Math.max(min, -max);
      if (forced > 0) least[blockOf[v]] = Math.max(least[blockOf[v]], Math.log2(forced / units[v]) - LARGEST_VALUE);
      // A narrow range far from 0 comes from a shifted origin, and its width is what must be resolved.
      if (min < max && max - min < forced) note(v, max - min, true);
      else {
        note(v, Math.abs(min), min > 0 || min === max);
        if (max !== min) note(v, Math.abs(max), max < 0);
      }
    }
    return withoutNoise(limits.filter(({ block, kind }) => kind === evidence[block]));
  }

  private factorsFor(limits: readonly SizedLimit[]): Float64Array {
    const typical = this.least.map(() => Infinity);
    for (const { block, size } of limits) typical[block] = Math.min(typical[block], size);
    const [sums, counts, largest] = [typical.slice(), typical.slice(), typical.slice()];
    for (let climb = 0; climb < CLIMBS; climb++) {
      sums.fill(0);
      counts.fill(0);
      for (const { block, size } of limits) {
        if (size <= typical[block] + OUT_OF_SCALE) largest[block] = Math.max(largest[block], size);
        if (size > typical[block] + CLUSTER_WIDTH) continue;
        sums[block] += size;
        counts[block]++;
      }
      for (let b = 0; b < typical.length; b++) typical[b] = sums[b] / counts[b];
    }
    return typical.map((size, b) => {
      if (Number.isNaN(size)) return 0;
      const suitable = size - Math.min(Math.max(size, SMALLEST_TYPICAL), LARGEST_TYPICAL);
      return Math.max(suitable, Math.min(0, largest[b] - LARGEST_VALUE), this.least[b]);
    });
  }
}

interface SizedLimit {
  block: number;
  kind: number;
  size: number;
  /** The size of the user's own number. */
  written: number;
}

/**
 * Where one limit is no more than the rounding error of another, either it is noise or the other is a stand-in. It is
 * taken for noise only if, as the user wrote them, it is small and the other is far nearer to 1.
 */
function withoutNoise(limits: SizedLimit[]): SizedLimit[] {
  const plainest: SizedLimit[] = [];
  for (const limit of limits) {
    if (!(Math.abs(plainest[limit.block]?.written) <= Math.abs(limit.written))) plainest[limit.block] = limit;
  }
  return limits.filter(({ block, size, written }) => {
    const other = plainest[block];
    return size > other.size - ROUNDING_DISTANCE || -written < Math.abs(other.written) + FAR_NEARER;
  });
}

/** Numbers the sets of variables that chains of entries connect. */
export function findBlocks({ rowCount, columnCount, starts, indices }: SparseMatrix): {
  blockOf: Int32Array;
  count: number;
} {
  // A forest in which each variable's parent comes before it.
  const parents = new Int32Array(columnCount + rowCount);
  for (let v = 0; v < parents.length; v++) parents[v] = v;
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j], end = starts[j + 1], root = j; k < end; k++) {
      let other = columnCount + indices[k];
      while (parents[other] !== other) other = parents[other] = parents[parents[other]];
      parents[Math.max(root, other)] = Math.min(root, other);
      root = Math.min(root, other);
    }
  }
  let count = 0;
  for (let v = 0; v < parents.length; v++) parents[v] = parents[v] === v ? count++ : parents[parents[v]];
  return { blockOf: parents, count };
}
