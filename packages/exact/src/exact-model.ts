import type { Limits } from "@echelon-lp/kernel/internal";
import { count, type PreparedModel } from "@echelon-lp/model/internal";
import { dot, entry, type Fraction, print, toVector, type Vector } from "./arithmetic/fraction.js";
import { isComputed, readBound, readNumber } from "./arithmetic/read-number.js";
import { type ColumnEntry, createMatrix, type Polyhedron, type Program } from "./lp/program.js";
import type { ExactOutcome, ExactRange, Rational } from "./types.js";

const RESIDUES_AS_ZERO =
  "The proof is for the model with its rounding residues read as 0, not for the model as written.";

/** A model in fractions, and the limits that stop the work on it. Each number that is no residue is read as written. */
export class ExactModel {
  /** All rows and bounds. */
  readonly polyhedron: Polyhedron;
  /** Each level's objective, negated for one that minimises. */
  readonly costs: Vector[];

  constructor(
    readonly compiled: PreparedModel,
    readonly limits: Limits,
  ) {
    const { starts, indices, values, rowCount } = compiled.matrix;
    const entries = compiled.columnNames.map((_, j) =>
      Array.from(
        indices.subarray(starts[j], starts[j + 1]),
        (row, k): ColumnEntry => [row, readNumber(values[starts[j] + k])],
      ),
    );
    this.polyhedron = {
      matrix: createMatrix(entries, rowCount),
      min: [...compiled.columnMin, ...compiled.rowMin].map(readBound),
      max: [...compiled.columnMax, ...compiled.rowMax].map(readBound),
    };
    this.costs = compiled.levels.map(({ sense, cost }) =>
      toVector(Array.from(cost, (value) => readNumber(sense === "max" ? value : -value))),
    );
  }

  /** The LP of one level. Levels count from 0. */
  program(level: number, polyhedron: Polyhedron = this.polyhedron): Program {
    return { ...polyhedron, cost: this.costs[level] };
  }

  /** A level's value at `z`, in its own sense. */
  objective(level: number, z: Vector): Fraction {
    const { sense, constant } = this.compiled.levels[level];
    const gain = dot(this.costs[level], z);
    return (sense === "max" ? gain : gain.neg()).add(readNumber(constant));
  }

  /** `row "name"` or `variable "name"`, for an index into `z`. */
  describe(variable: number): string {
    const { columnNames, rowNames } = this.compiled;
    if (variable < columnNames.length) return `variable "${columnNames[variable]}"`;
    return `row "${rowNames[variable - columnNames.length]}"`;
  }

  outcome(z: Vector): ExactOutcome {
    const reduced = (column: number): Rational => {
      // Reducing a fraction with thousands of digits to lowest terms is slow, so it must be possible to stop here.
      this.limits.check();
      return print(entry(z, column));
    };
    return {
      objectives: this.costs.map((_, level) => print(this.objective(level, z))),
      values: Object.fromEntries(this.compiled.columnNames.map((name, j) => [name, reduced(j)])),
    };
  }

  ranges({ min, max }: Polyhedron): Record<string, ExactRange> {
    return Object.fromEntries(
      this.compiled.columnNames.map((name, j) => [
        name,
        { min: min[j] && print(min[j]), max: max[j] && print(max[j]) },
      ]),
    );
  }

  /** Says where the model that is proved may differ from the one that the user wrote. */
  readingCaveats(): string[] {
    const { matrix, rowMin, rowMax, columnMin, columnMax, levels, warnings } = this.compiled;
    const caveats = warnings.length > 0 ? [RESIDUES_AS_ZERO] : [];
    const objectives = levels.flatMap(({ cost, constant }) => [cost, [constant]]);
    const arrays = [matrix.values, rowMin, rowMax, columnMin, columnMax, ...objectives];
    const long = arrays.flatMap((array) => Array.from(array).filter(isComputed));
    if (long.length === 0) return caveats;
    return [
      ...caveats,
      `The model has ${count(long.length, "number")} with too many digits to have been typed. Each is read as ` +
        "a simple fraction that rounds to it, or else as its shortest decimal: " +
        `${long[0]} is read as ${print(readNumber(long[0]))}.`,
    ];
  }
}
