/* What branching on each literal has brought so far (Bénichou et al. 1971; Achterberg & Berthold 2009). */

/** Beside the gains, the other two kinds of record only break near ties. */
const CUTOFF_WEIGHT = 1e-2;
const INFERENCE_WEIGHT = 1e-3;
/** The mean of all begins with a token record of this weight and sum, so that it is positive before the first branch. */
const PRIOR_COUNT = 1e-6;
const PRIOR_SUM = 1e-9;
/** A smaller mean counts as this, and so does a smaller share of it, so that one child's 0 does not hide the other's gain. */
const LEAST_MEAN = 1e-9;
const LEAST_SHARE = 1e-4;

/** Running means by literal, which fall back on the mean of all. */
class Means {
  private readonly sums: Float64Array;
  readonly counts: Int32Array;
  private sum = PRIOR_SUM;
  private count = PRIOR_COUNT;

  constructor(size: number) {
    this.sums = new Float64Array(size);
    this.counts = new Int32Array(size);
  }

  get overall(): number {
    return this.sum / this.count;
  }

  add(literal: number, value: number): void {
    this.sums[literal] += value;
    this.counts[literal]++;
    this.sum += value;
    this.count++;
  }

  of(literal: number): number {
    return this.counts[literal] > 0 ? this.sums[literal] / this.counts[literal] : this.overall;
  }
}

/** By literal of the whole problem, so that it outlasts a restart. */
export class Pseudocosts {
  /** The rise of the bound for each unit that the literal had to move. */
  readonly gains: Means;
  /** The bounds that propagation derived. */
  readonly inferences: Means;
  /** The share of branches that had no better point. */
  readonly cutoffs: Means;

  constructor(columnCount: number) {
    this.gains = new Means(2 * columnCount);
    this.inferences = new Means(2 * columnCount);
    this.cutoffs = new Means(2 * columnCount);
  }

  /** How good it is to branch on a column whose two children would raise the bound by these amounts. */
  score(column: number, up: number, down: number): number {
    const { gains, inferences, cutoffs } = this;
    const [a, b] = [2 * column, 2 * column + 1];
    return (
      product(up, down, gains.overall) +
      CUTOFF_WEIGHT * product(cutoffs.of(a), cutoffs.of(b), cutoffs.overall) +
      INFERENCE_WEIGHT * product(inferences.of(a), inferences.of(b), inferences.overall)
    );
  }
}

/** The product of two amounts, against their usual size, as a number from 0 to 1. */
function product(a: number, b: number, usual: number): number {
  const size = Math.max(usual, LEAST_MEAN);
  const value = Math.max(a / size, LEAST_SHARE) * Math.max(b / size, LEAST_SHARE);
  return value / (1 + value);
}
