/* The support (basis) J_B: one variable for each row, whose columns A_B are independent, kept factorised. */
import { type Arena, dot, LuFactor, WorkVector } from "@echelon-lp/linalg";
import { PIVOT_AGREEMENT, SMALL_PIVOT } from "../tolerances.js";
import { PivotRow } from "./pivot-row.js";
import type { StandardForm } from "./standard-form.js";

/** From this many rows on, fill costs so much that the factorisation starts with this lower threshold. */
const LARGE_FROM = 300;
const LARGE_THRESHOLD = 0.01;
/** The threshold of the factorisation rises to this once it has shown itself unstable. */
const CAUTIOUS_THRESHOLD = 0.5;
/** Exchanging one variable, and up to this share of the support, costs less than a new factorisation. */
const EXCHANGE_SHARE = 0.02;

export class FactoredSupport {
  /** By position. */
  readonly variables: Int32Array;
  /** By variable: its position, or -1 off the support. */
  readonly positions: Int32Array;
  readonly factor: LuFactor;
  /** The results of `rowOf`: a row of A_B^-1, and its product with [A I]. */
  readonly inverseRow: WorkVector;
  readonly pivotRow: PivotRow;
  /** The result of `columnOf`. */
  readonly column: WorkVector;
  /** For any solve whose right-hand side is dense. */
  readonly dense: WorkVector;
  /** Whether the factorisation must be renewed before the next solve. */
  unsound = true;
  /** What a new factorisation costs besides itself: the estimates and the pseudo-solution are found anew. */
  private refreshWork: number;

  /** Starts with the slacks. */
  constructor(
    private readonly form: StandardForm,
    arena: Arena,
  ) {
    const { rowCount, columnCount, size, matrix } = form;
    this.variables = arena.integers(rowCount);
    this.positions = arena.integers(size);
    for (let k = 0; k < size; k++) this.positions[k] = k < columnCount ? -1 : k - columnCount;
    for (let i = 0; i < rowCount; i++) this.variables[i] = columnCount + i;
    this.factor = new LuFactor(matrix, arena);
    if (rowCount >= LARGE_FROM) this.factor.threshold = LARGE_THRESHOLD;
    this.inverseRow = new WorkVector(rowCount, arena);
    this.pivotRow = new PivotRow(matrix, this.positions, arena);
    this.column = new WorkVector(rowCount, arena);
    this.dense = new WorkVector(rowCount, arena);
    this.dense.density = 1;
    this.refreshWork = 3 * matrix.starts[columnCount] + 15 * size;
  }

  /** Whether nothing has been exchanged since the last factorisation. */
  get fresh(): boolean {
    return !this.unsound && this.factor.updates === 0;
  }

  get stale(): boolean {
    return this.unsound || this.factor.isStale(this.refreshWork);
  }

  /** Becomes the support `target` by exchanges that keep the factorisation. Returns false where that does not pay. */
  exchangeFor(target: Int32Array): boolean {
    if (this.unsound) return false;
    const entering: number[] = [];
    for (let i = 0; i < target.length; i++) if (this.positions[target[i]] < 0) entering.push(target[i]);
    if (entering.length === 0) return true;
    if (entering.length > 1 + EXCHANGE_SHARE * target.length || this.stale) return false;
    const stays = new Uint8Array(target.length);
    for (let i = 0; i < target.length; i++) if (this.positions[target[i]] >= 0) stays[this.positions[target[i]]] = 1;
    for (const variable of entering) {
      const { indices, values, count } = this.columnOf(variable);
      let position = -1;
      let largest = Math.sqrt(SMALL_PIVOT);
      for (let k = 0; k < count; k++) {
        if (stays[indices[k]] === 1 || Math.abs(values[indices[k]]) <= largest) continue;
        position = indices[k];
        largest = Math.abs(values[position]);
      }
      if (position < 0) return false;
      this.inverseRowOf(position);
      this.exchange(position, variable);
      stays[position] = 1;
      if (this.unsound) return false;
    }
    return true;
  }

  /** Takes up the form's new entries. The `count` rows from `first` on were empty, and the factorisation gains them. */
  loadRows(first: number, count: number): void {
    const { factor, inverseRow: row, form } = this;
    this.pivotRow.load();
    this.refreshWork = 3 * form.matrix.starts[form.columnCount] + 15 * form.size;
    for (let i = first; i < first + count && !this.unsound; i++) {
      this.pivotRow.supportEntries(i, row);
      this.unsound = !factor.fillRow(i, row);
    }
  }

  /** Replaces the support. `factorize` fills the places that too few, repeated or dependent variables leave. */
  load(variables: ArrayLike<number>): void {
    const { rowCount, size } = this.form;
    for (let i = 0; i < rowCount; i++) this.variables[i] = i < variables.length ? variables[i] : size;
    this.unsound = true;
  }

  /** Factorises anew, which reorders the positions. Returns whether slacks had to replace dependent variables. */
  factorize(): boolean {
    const repaired = this.factor.factorize(this.variables).length > 0;
    this.pivotRow.follow(this.variables);
    this.unsound = false;
    return repaired;
  }

  /** Computes `inverseRow` for a position. `price` completes it. */
  inverseRowOf(position: number): WorkVector {
    this.factor.solveLeaving(position, this.inverseRow);
    return this.inverseRow;
  }

  /** Computes `pivotRow` from `inverseRow`. */
  price(): PivotRow {
    this.pivotRow.compute(this.inverseRow);
    return this.pivotRow;
  }

  rowOf(position: number): PivotRow {
    this.inverseRowOf(position);
    return this.price();
  }

  /** One entry of the pivot row. */
  entryOf(variable: number): number {
    const { columnCount, starts, indices, values } = this.form.matrix;
    const row = this.inverseRow.values;
    if (variable >= columnCount) return row[variable - columnCount];
    return dot(row, indices, values, starts[variable], starts[variable + 1]);
  }

  /** A_B^-1 a for a variable's column a. */
  columnOf(variable: number): WorkVector {
    this.factor.solveEntering(variable, this.column);
    return this.column;
  }

  /** Whether a pivot's two values agree. If not, the factorisation is marked to be renewed, with more care if young. */
  confirms(fromRow: number, fromColumn: number): boolean {
    if (Math.abs(fromRow - fromColumn) <= PIVOT_AGREEMENT * Math.abs(fromColumn)) return true;
    if (this.factor.updates < 10) this.beCautious();
    if (this.factor.updates > 0) this.unsound = true;
    return false;
  }

  beCautious(): void {
    this.factor.threshold = CAUTIOUS_THRESHOLD;
  }

  /** Puts the variable of the last `columnOf` at the position of the last `rowOf`. */
  exchange(position: number, entering: number): void {
    this.pivotRow.exchange(entering, this.variables[position]);
    this.variables[position] = entering;
    if (!this.factor.replace(position, this.column.values[position])) this.unsound = true;
  }
}
