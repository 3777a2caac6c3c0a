import type { CompiledModel } from "@echelon-lp/model";
import { dot, entry, type Fraction, print, toVector, type Vector } from "./arithmetic/fraction.js";
import { isComputed, readLimit, readNumber } from "./arithmetic/read-number.js";
import type { Budget } from "./budget.js";
import { createMatrix, type Entry, type Program, type Region } from "./lp/program.js";
import type { ExactOutcome, ExactRange, Rational } from "./types.js";

/** A model with each of its numbers as written. */
export class ExactModel {
  /** All rows and bounds. */
  readonly region: Region;
  /** Each level's objective, negated for one that minimises. */
  readonly costs: Vector[];

  constructor(
    readonly compiled: CompiledModel,
    private readonly budget: Budget,
  ) {
    const { starts, indices, values, rowCount } = compiled.matrix;
    const entries = compiled.columnNames.map((_, j) =>
      Array.from(
        indices.subarray(starts[j], starts[j + 1]),
        (row, k): Entry => [row, readNumber(values[starts[j] + k])],
      ),
    );
    this.region = {
      matrix: createMatrix(entries, rowCount),
      min: [...compiled.columnMin, ...compiled.rowMin].map(readLimit),
      max: [...compiled.columnMax, ...compiled.rowMax].map(readLimit),
    };
    this.costs = compiled.levels.map(({ sense, cost }) =>
      toVector(Array.from(cost, (value) => readNumber(sense === "max" ? value : -value))),
    );
  }

  /** The LP of one level, from 0. */
  program(level: number, region: Region = this.region): Program {
    return { ...region, cost: this.costs[level] };
  }

  /** A level's value at `z`, in its own sense. */
  objective(level: number, z: Vector): Fraction {
    const { sense, constant } = this.compiled.levels[level];
    const gain = dot(this.costs[level], z);
    return (sense === "max" ? gain : gain.neg()).add(readNumber(constant));
  }

  /** `row "name"` or `variable "name"`, for a part of `z`. */
  describe(variable: number): string {
    const { columnNames, rowNames } = this.compiled;
    if (variable < columnNames.length) return `variable "${columnNames[variable]}"`;
    return `row "${rowNames[variable - columnNames.length]}"`;
  }

  outcome(z: Vector): ExactOutcome {
    const reduced = (column: number): Rational => {
      // With thousands of digits, reducing to lowest terms is a good part of the work.
      this.budget.check();
      return print(entry(z, column));
    };
    return {
      objectives: this.costs.map((_, level) => print(this.objective(level, z))),
      values: Object.fromEntries(this.compiled.columnNames.map((name, j) => [name, reduced(j)])),
    };
  }

  ranges({ min, max }: Region): Record<string, ExactRange> {
    return Object.fromEntries(
      this.compiled.columnNames.map((name, j) => [
        name,
        { min: min[j] && print(min[j]), max: max[j] && print(max[j]) },
      ]),
    );
  }

  /** Says how numbers were read whose written form a double does not tell, if the model has any. */
  readingCaveats(): string[] {
    const { matrix, rowMin, rowMax, columnMin, columnMax, levels } = this.compiled;
    const objectives = levels.flatMap(({ cost, constant }) => [cost, [constant]]);
    const arrays = [matrix.values, rowMin, rowMax, columnMin, columnMax, ...objectives];
    const long = arrays.flatMap((array) => Array.from(array).filter(isComputed));
    if (long.length === 0) return [];
    return [
      "A number too long for a double is read as the simple fraction that rounds to it, or else as its shortest " +
        `decimal. The model has ${long.length}, such as ${long[0]}, read as ${print(readNumber(long[0]))}.`,
    ];
  }
}
