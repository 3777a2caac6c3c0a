// A reference that shares nothing with the search: no tree, no scaling, no warm start. It lists every set of the last
// level's limits that can carry its multipliers. The points that the last level accepts are the union of those faces.

import { solveLp } from "@echelon-lp/kernel";
import { dense } from "../../../../kernel/src/testing/problems.js";

const TOLERANCE = 1e-7;

export class BruteForce {
  constructor(model) {
    this.names = model.levels.flatMap((level) => level.controls);
    this.last = model.levels.length - 1;
    this.levelOf = model.levels.flatMap((level, p) => level.controls.map(() => p));
    const vector = (terms) => this.names.map((name) => terms[name] ?? 0);
    this.signs = model.levels.map(({ sense }) => (sense === "min" ? 1 : -1));
    this.costs = model.levels.map(({ objective }, p) => vector(objective).map((c) => c * this.signs[p]));
    this.constant = model.levels[0].constant ?? 0;
    const row =
      (level) =>
      ({ terms, min, max }) => ({ level, normal: vector(terms), min: min ?? -Infinity, max: max ?? Infinity });
    this.rows = [
      ...this.names.map((name, j) =>
        row(this.levelOf[j])({ terms: { [name]: 1 }, min: 0, ...model.variables?.[name] }),
      ),
      ...model.levels.flatMap((level, p) => (level.constraints ?? []).map(row(p))),
      ...(model.constraints ?? []).map(row(this.last)),
    ];
    this.faces = [];
    this.listFaces([], 0);
  }

  /** The status and the leader's value of a two-level model. */
  optimum() {
    const value = this.least(0, 0, []);
    if (!Number.isFinite(value)) return { status: value > 0 ? "infeasible" : "unbounded" };
    return { status: "optimal", objective: this.signs[0] * value + this.constant };
  }

  /** The leader's value after the optimistic reaction to its choice, in the minimising form; `Infinity` if not valid. */
  valueOfChoice(choice) {
    const fixed = this.fixing(choice);
    const values = this.leastByFace(1, 1, fixed);
    const second = Math.min(...values);
    if (!Number.isFinite(second)) return Infinity;
    const holdingBest = this.faces.filter((_, k) => values[k] <= second + TOLERANCE * Math.max(1, Math.abs(second)));
    return Math.min(...this.leastByFace(0, 0, [...fixed, [-Infinity, this.costs[1], second + 1e-10]], holdingBest));
  }

  /** Whether a point meets every row, and each lower level has no better reply. */
  isValid(values) {
    const x = this.names.map((name) => values[name]);
    const at = (normal) => normal.reduce((sum, c, j) => sum + c * x[j], 0);
    const slack = TOLERANCE * Math.max(1, ...x.map(Math.abs));
    if (!this.rows.every(({ normal, min, max }) => at(normal) >= min - slack && at(normal) <= max + slack))
      return false;
    return this.costs.every((cost, p) => {
      const above = x.filter((_, j) => this.levelOf[j] < p);
      return p === 0 || Math.abs(at(cost) - this.least(p, p, this.fixing(above))) <= slack;
    });
  }

  /** The least cost of `level` that the last level accepts, within the rows of the levels from `from` down. */
  least(level, from, extra) {
    return Math.min(...this.leastByFace(level, from, extra));
  }

  leastByFace(level, from, extra, faces = this.faces) {
    const rows = this.rows.filter((row) => row.level >= from).map(({ normal, min, max }) => [min, normal, max]);
    const free = this.names.map(() => [-Infinity, Infinity]);
    return faces.map((face) => {
      const tight = face.map(({ normal, value }) => [value, normal, value]);
      const { status, objective } = solveLp(dense("min", this.costs[level], [...rows, ...tight, ...extra], free), {
        presolve: false,
      });
      if (status === "numerical-failure") throw new Error("the reference failed");
      return status === "infeasible" ? Infinity : objective;
    });
  }

  fixing(values) {
    return values.map((value, j) => [value, this.names.map((_, k) => Number(j === k)), value]);
  }

  listFaces(face, from) {
    const own = [...this.names.keys()].filter((j) => this.levelOf[j] === this.last);
    const equations = own.map((j) => {
      const cost = this.costs[this.last][j];
      return [cost, face.map(({ normal, sign }) => sign * normal[j]), cost];
    });
    if (
      solveLp(
        dense(
          "min",
          face.map(() => 0),
          equations,
        ),
      ).status === "optimal"
    )
      this.faces.push(face);
    else if (face.length < own.length) {
      for (const [i, { level, normal, min, max }] of this.rows.entries()) {
        if (i < from || level !== this.last) continue;
        if (min > -Infinity) this.listFaces([...face, { normal, value: min, sign: 1 }], i + 1);
        if (max < Infinity) this.listFaces([...face, { normal, value: max, sign: -1 }], i + 1);
      }
    }
  }
}
