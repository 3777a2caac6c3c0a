/*
 * Tries both values of each binary column. A value that leaves no point is ruled out; a bound that both imply holds
 * anyway; and a column that both fix is a linear function of the binary one.
 */
import type { LpRow } from "@echelon-lp/kernel";
import { FEASIBILITY, type Limits } from "@echelon-lp/kernel/internal";
import { type Domain, type Implied, type IndexedProblem, probe } from "../problem/index.js";

/** Probing may visit each entry this many times, and as many again as often as it succeeds. */
const VISITS = 20;
const BASE_WORK = 20_000;
const WORK_LIMIT = 5e7;

/** Tightens the domain, and returns the equations that it finds; nothing if no point is left. */
export function probeBinaries(
  problem: IndexedProblem,
  domain: Domain,
  limits: Limits,
  effort: number,
): LpRow[] | undefined {
  const { starts, columnCount } = problem.matrix;
  if (effort === 0) return [];
  const allowance = effort * (BASE_WORK + VISITS * starts[columnCount]);
  const locks = (j: number): number => domain.locks(2 * j) + domain.locks(2 * j + 1);
  const order = problem.integers.filter((j) => domain.isBinary(j)).sort((a, b) => locks(b) - locks(a) || a - b);
  const prober = new Prober(domain);
  let workLimit = domain.work + allowance;
  for (const [tried, j] of order.entries()) {
    if (domain.work > Math.min(workLimit, WORK_LIMIT)) break;
    if (tried % 64 === 0) limits.check();
    if (!domain.isBinary(j) || prober.replaced[j] === 1) continue;
    const found = domain.trail.length + prober.equations.length;
    prober.examine(j);
    if (!domain.propagate()) return undefined;
    if (domain.trail.length + prober.equations.length > found) workLimit = domain.work + allowance;
  }
  return prober.equations;
}

class Prober {
  readonly equations: LpRow[] = [];
  /** By column: whether an equation gives its value. */
  readonly replaced: Uint8Array;
  /** By literal: its bound at the binary column's lower value, where that is tighter than the domain's. */
  private readonly whenLow: Float64Array;
  private readonly whenHigh: Float64Array;

  constructor(private readonly domain: Domain) {
    this.replaced = new Uint8Array(domain.bounds.length >> 1);
    this.whenLow = new Float64Array(domain.bounds.length).fill(-Infinity);
    this.whenHigh = this.whenLow.slice();
  }

  examine(binary: number): void {
    const { domain, whenLow, whenHigh } = this;
    const high = probe(domain, 2 * binary);
    const low = high && probe(domain, 2 * binary + 1);
    if (high === undefined || low === undefined) {
      domain.fix(binary, high === undefined ? domain.lower(binary) : domain.upper(binary));
      return;
    }
    if (low.literals.length === 0 || high.literals.length === 0) return;
    note(low, whenLow);
    note(high, whenHigh);
    for (const literal of low.literals) {
      domain.raise(literal, Math.min(whenLow[literal], whenHigh[literal]));
      if (whenHigh[literal ^ 1] > -Infinity) this.findEquation(binary, literal >> 1);
    }
    for (const literal of low.literals) whenLow[literal] = -Infinity;
    for (const literal of high.literals) whenHigh[literal] = -Infinity;
  }

  private findEquation(binary: number, column: number): void {
    const atLow = this.fixedValue(this.whenLow, column);
    const rise = this.fixedValue(this.whenHigh, column) - atLow;
    if (!(Math.abs(rise) > FEASIBILITY) || this.replaced[column] === 1) return;
    this.replaced[column] = 1;
    const limit = atLow - rise * this.domain.lower(binary);
    this.equations.push({ indices: [column, binary], values: [1, -rise], min: limit, max: limit });
  }

  /** `NaN` if these bounds leave the column more than one value. */
  private fixedValue(implied: Float64Array, column: number): number {
    const { bounds } = this.domain;
    const lower = Math.max(implied[2 * column], bounds[2 * column]);
    return lower + Math.max(implied[2 * column + 1], bounds[2 * column + 1]) === 0 ? lower : NaN;
  }
}

function note({ literals, bounds }: Implied, byLiteral: Float64Array): void {
  for (let k = 0; k < literals.length; k++) byLiteral[literals[k]] = bounds[k];
}
