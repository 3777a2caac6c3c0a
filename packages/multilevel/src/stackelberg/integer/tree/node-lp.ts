/*
 * The bounds and the LP of a node. Propagation sees each row's activity as one more column, so a bound on an activity
 * is made, followed up and taken back like any other. The LP has the columns alone, and takes a row only once a point
 * has broken it: of a dense model it needs few.
 */
import { type LpRow, LpSolver, type Snapshot, type SparseMatrix } from "@echelon-lp/kernel";
import {
  FEASIBILITY,
  fromColumns,
  joined,
  type Limits,
  largestOf,
  ROUNDED_DATA,
  ROUNDING_NOISE,
  transpose,
} from "@echelon-lp/kernel/internal";
import { Domain, indexProblem, isFractional, nodeRay, solveNode } from "@echelon-lp/mip/internal";
import type { Program, Row } from "./program.js";

/** So many broken rows join the LP at a time, besides a share of those that it has. */
const ROW_BATCH = 8;
/** Once the LP has this many cuts more than it kept the last time, those that do not bind leave it. */
const CUT_SURPLUS = 25;
const CUT = -1;

/** A support, which is of use until rows are deleted. */
export interface SavedSupport {
  snapshot: Snapshot;
  deletions: number;
}

export class NodeLp {
  readonly domain: Domain;
  readonly solver: LpSolver;
  /** By variable: whether its value must be whole, and the length of its row, which is 1 for a column. */
  readonly whole: Uint8Array;
  readonly norms: Float64Array;
  /** After `solve`: the value of each variable, the proven optimum, and the integer columns that are not whole. */
  readonly point: Float64Array;
  value = NaN;
  readonly fractional: number[] = [];
  private readonly rows: Row[];
  readonly matrix: SparseMatrix;
  /** By literal: its bound from the program or a decision, and the bound that the solver has. */
  private readonly decided: Float64Array;
  private readonly loaded: Float64Array;
  /** Triples of a literal, its bound before a decision, and the length of the domain's trail then. */
  private readonly decisions: number[] = [];
  /** The variable of each of the solver's rows, or `CUT`. */
  private held: number[] = [];
  private readonly isHeld: Uint8Array;
  private cutRoom = CUT_SURPLUS;
  private deletions = 0;

  constructor(
    readonly program: Program,
    readonly limits: Limits,
  ) {
    const { cost, integer } = program;
    const n = cost.length;
    const rows = [...program.rows, ...program.otherRows];
    const size = n + rows.length;
    this.rows = rows;
    this.matrix = transpose(fromColumns(n, rows));
    this.whole = new Uint8Array(size).map((_, v) => (v < n ? integer[v] : +rows[v - n].isWhole));
    this.norms = new Float64Array(size).map((_, v) => (v < n ? 1 : normOf(rows[v - n].values)));
    this.point = new Float64Array(size);
    this.isHeld = new Uint8Array(size);
    this.domain = domainOf(program, this.matrix, this.whole);
    this.decided = new Float64Array(2 * size);
    for (let v = 0; v < size; v++) {
      this.decided[2 * v] = v < n ? this.domain.lower(v) : rows[v - n].min;
      this.decided[2 * v + 1] = -(v < n ? this.domain.upper(v) : rows[v - n].max);
    }
    this.loaded = new Float64Array(2 * size).fill(NaN);
    const none = new Float64Array(0);
    const { columnMin, columnMax } = program;
    const matrix = transpose(fromColumns(n, []));
    const empty = { sense: "min" as const, cost, matrix, rowMin: none, rowMax: none, columnMin, columnMax };
    this.solver = new LpSolver(empty, { limits, isScaled: true });
  }

  get columnCount(): number {
    return this.matrix.columnCount;
  }

  /** What `undo` goes back to. */
  get mark(): number {
    return this.decisions.length;
  }

  /** Imposes a bound. Propagation gets a continuous one with some slack, so that rounding cannot empty a node. */
  decide(literal: number, bound: number): void {
    this.decisions.push(literal, this.decided[literal], this.domain.trail.length);
    this.decided[literal] = Math.max(this.decided[literal], bound);
    this.domain.raise(literal, this.eased(literal, bound));
  }

  undo(mark: number): void {
    const { decisions, decided } = this;
    if (mark < decisions.length) this.domain.undo(decisions[mark + 2]);
    for (let k = decisions.length - 3; k >= mark; k -= 3) decided[decisions[k]] = decisions[k + 1];
    decisions.length = mark;
  }

  /** Whether the bounds leave room for a literal to reach a value. */
  allows(literal: number, bound: number): boolean {
    return this.eased(literal, bound) <= -this.domain.bounds[literal ^ 1];
  }

  /** Propagates, and solves the LP. `closed` says that no point is at or below the cutoff. @throws Halt */
  solve(cutoff: number): "optimal" | "unbounded" | "closed" {
    const { domain, solver } = this;
    domain.limitObjective(Math.min(cutoff, Number.MAX_VALUE));
    if (!domain.propagate()) return "closed";
    // Each turn but the last adds a row.
    for (;;) {
      this.loadBounds();
      const status = solveNode(solver, this.limits, cutoff);
      this.value = solver.bound;
      if (status === "infeasible" || status === "cutoff" || this.value > cutoff) return "closed";
      this.readPoint();
      if (!this.addBrokenRows(status === "unbounded")) return status;
    }
  }

  /** The columns of the point, with the integer ones at the nearest whole number. */
  rounded(): Float64Array {
    return this.point.slice(0, this.columnCount).map((value, j) => (this.whole[j] === 1 ? Math.round(value) : value));
  }

  /** After `unbounded`: a direction, by variable, in which the objective falls without end. Its largest column is 1. */
  ray(): Float64Array {
    const ray = nodeRay(this.solver, this.limits);
    const rates = new Float64Array(this.point.length);
    const length = largestOf(ray);
    rates.set(ray.map((rate) => (Math.abs(rate) > ROUNDING_NOISE * length ? rate / length : 0)));
    this.sumRows(rates);
    return rates;
  }

  /** Adds rows that hold throughout the tree. Call it after `solve`. */
  addCuts(cuts: readonly LpRow[]): void {
    const { solver, held, columnCount } = this;
    this.cutRoom -= cuts.length;
    if (this.cutRoom < 0) {
      const leaves = held.map((v, i) => v === CUT && solver.inSupport(columnCount + i));
      solver.deleteRows([...held.keys()].filter((i) => leaves[i]));
      this.held = held.filter((_, i) => !leaves[i]);
      this.cutRoom = CUT_SURPLUS;
      this.deletions++;
    }
    solver.addRows(cuts);
    this.held.push(...cuts.map(() => CUT));
  }

  save(): SavedSupport {
    return { snapshot: this.solver.snapshot(), deletions: this.deletions };
  }

  restore({ snapshot, deletions }: SavedSupport): void {
    if (deletions === this.deletions) this.solver.restore(snapshot);
  }

  /** Fills in the activities of a vector by variable, from its columns. */
  sumRows(vector: Float64Array): void {
    const { columnCount: n, starts, indices, values } = this.matrix;
    vector.fill(0, n);
    for (let j = 0; j < n; j++) {
      const value = vector[j];
      if (value === 0) continue;
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) vector[n + indices[k]] += values[k] * value;
    }
  }

  private eased(literal: number, bound: number): number {
    return this.whole[literal >> 1] === 1 ? bound : bound - ROUNDED_DATA * Math.max(1, Math.abs(bound));
  }

  /** Only integer columns take the propagated bounds. The others follow from the rows, and would add ties. */
  private loadBounds(): void {
    const { solver, loaded, decided, whole, held, columnCount: n } = this;
    const { bounds } = this.domain;
    for (let k = 0; k < n + held.length; k++) {
      const v = k < n ? k : held[k - n];
      if (v === CUT) continue;
      const source = v < n && whole[v] === 1 ? bounds : decided;
      const low = source[2 * v];
      const negatedHigh = source[2 * v + 1];
      if (low === loaded[2 * v] && negatedHigh === loaded[2 * v + 1]) continue;
      loaded[2 * v] = low;
      loaded[2 * v + 1] = negatedHigh;
      // Propagation has passed these bounds, so they cross by no more than rounding.
      const min = Math.min(low, 0 - negatedHigh);
      const max = Math.max(low, 0 - negatedHigh);
      if (k < n) solver.setColumnBounds(k, min, max);
      else solver.setRowBounds(k - n, min, max);
    }
  }

  private readPoint(): void {
    const { point, fractional, solver, loaded, whole, columnCount: n } = this;
    fractional.length = 0;
    for (let j = 0; j < n; j++) {
      const low = loaded[2 * j];
      const high = 0 - loaded[2 * j + 1];
      point[j] = low === high ? low : Math.min(Math.max(solver.value(j), low), high);
      if (whole[j] === 1 && isFractional(point[j])) fractional.push(j);
    }
    this.sumRows(point);
    for (const v of this.held)
      if (v !== CUT) point[v] = Math.min(Math.max(point[v], loaded[2 * v]), -loaded[2 * v + 1]);
  }

  /** Adds the rows that the point breaks most, or all that have a limit. Returns whether there were any. */
  private addBrokenRows(all: boolean): boolean {
    const { point, decided, norms, isHeld, rows, columnCount: n } = this;
    const broken: { v: number; distance: number }[] = [];
    for (let v = n; v < point.length; v++) {
      if (isHeld[v] === 1) continue;
      const distance = Math.max(decided[2 * v] - point[v], decided[2 * v + 1] + point[v]) / norms[v];
      if (distance > (all ? -Infinity : FEASIBILITY)) broken.push({ v, distance });
    }
    if (broken.length === 0) return false;
    broken.sort((a, b) => b.distance - a.distance);
    const chosen = broken.slice(0, all ? Infinity : ROW_BATCH + this.held.length / 2).map(({ v }) => v);
    for (const v of chosen) isHeld[v] = 1;
    this.held = this.held.concat(chosen);
    this.solver.addRows(chosen.map((v) => rows[v - n]));
    return true;
  }
}

function normOf(values: Float64Array): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0)) || 1;
}

/** The propagated bounds of a program in which each of its `rows` is an equation that defines one more column. */
function domainOf(program: Program, matrix: SparseMatrix, whole: Uint8Array): Domain {
  const { cost, rows, otherRows } = program;
  const size = cost.length + rows.length;
  const count = matrix.starts[cost.length];
  const starts = new Int32Array(size + 1).map((_, v) => (v < cost.length ? matrix.starts[v] : count + v - cost.length));
  const indices = new Int32Array(count + rows.length).map((_, k) => (k < count ? matrix.indices[k] : k - count));
  const values = joined(matrix.values.subarray(0, count), new Float64Array(rows.length).fill(-1));
  const limitsOf = (list: Row[], side: "min" | "max"): Float64Array => Float64Array.from(list, (row) => row[side]);
  const problem = indexProblem({
    sense: "min",
    constant: 0,
    cost: joined(cost, new Float64Array(rows.length)),
    integer: whole.subarray(0, size),
    matrix: { rowCount: matrix.rowCount, columnCount: size, starts, indices, values },
    rowMin: joined(new Float64Array(rows.length), limitsOf(otherRows, "min")),
    rowMax: joined(new Float64Array(rows.length), limitsOf(otherRows, "max")),
    columnMin: joined(program.columnMin, limitsOf(rows, "min")),
    columnMax: joined(program.columnMax, limitsOf(rows, "max")),
  });
  const first = new Domain(problem);
  // A domain learns from the bounds that it starts with which rows can tighten anything. Crossed bounds stay crossed.
  const isOpen = first.propagate();
  const columnMin = problem.columnMin.map((_, v) => (isOpen ? first.lower(v) : 1));
  const columnMax = problem.columnMax.map((_, v) => (isOpen ? first.upper(v) : 0));
  return new Domain({ ...problem, columnMin, columnMax });
}
