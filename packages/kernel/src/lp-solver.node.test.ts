// The solver as the LP of a search tree, against fresh solves. From 100 rows on it starts with spare rows.
import { LuFactor } from "@echelon-lp/linalg";
import { afterEach, describe, expect, it, vi } from "vitest";
import { LpSolver, ModelError, solveLp } from "./index.js";
import { Limits } from "./limits.js";
import { faults, near } from "./testing/faults.js";
import { dense, INF } from "./testing/problems.js";
import { activityOf, arraysOf, cutsBetween, freeRow, integers, sparseModel, times } from "./testing/sparse-problems.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const sorted = (variables) => [...variables].sort((a, b) => a - b);
const variablesOf = (solver) => times(solver.columnCount + solver.rowCount);
const supportOf = (solver) => variablesOf(solver).filter((k) => solver.inSupport(k));
const pointOf = (solver) => times(solver.columnCount, (j) => solver.value(j));

/** A solver at its optimum, with the model that mirrors its changes. */
class Node {
  constructor(seed, rowCount) {
    this.label = `seed ${seed}`;
    this.model = sparseModel(seed, rowCount);
    this.integer = integers(1000 + seed);
    this.solver = new LpSolver(arraysOf(this.model));
    expect(this.solver.solve().status, this.label).toBe("optimal");
  }

  add(rows) {
    this.solver.addRows(rows);
    this.model.rows.push(...rows);
  }

  cut(count) {
    this.add(cutsBetween(this.model.point, pointOf(this.solver), count, this.integer));
  }

  /** Adds rows that the present point meets with room to spare. */
  addSlack(count) {
    const x = pointOf(this.solver);
    const rows = times(count, () => freeRow(this.integer, x.length));
    this.add(rows.map((row) => ({ ...row, max: Math.ceil(activityOf(row, x)) + 20 })));
  }

  delete(rows) {
    this.solver.deleteRows(rows);
    this.model.rows = this.model.rows.filter((_, i) => !rows.includes(i));
  }

  setBounds(j, min, max) {
    this.solver.setColumnBounds(j, min, max);
    this.model.bounds[j] = [min, max];
  }

  someColumns(count) {
    return times(count, () => this.integer(0, this.solver.columnCount - 1));
  }

  rowsWhere(test) {
    return times(this.solver.rowCount).filter((i) => test(this.solver.columnCount + i));
  }

  /** Solves again, compares with a fresh solve, and returns the number of pivots. */
  expectOptimum() {
    const { solver, label } = this;
    const problem = arraysOf(this.model);
    const before = solver.iterations;
    const { objective } = solveLp(problem);
    expect(solver.reoptimize(), label).toBe("optimal");
    expect(near(solver.objective, objective) && near(solver.bound, objective), label).toBe(true);
    const result = solver.solve();
    expect([result.iterations, faults(problem, result)], label).toEqual([0, []]);
    return solver.iterations - before;
  }

  /** The factorisations that some work makes, with the one that it may leave to the next read. */
  factorisationsOf(work) {
    const factorize = vi.spyOn(LuFactor.prototype, "factorize");
    work();
    this.solver.inSupport(0);
    const { length } = factorize.mock.calls;
    factorize.mockRestore();
    return length;
  }
}

describe.each([
  [25, 8],
  [110, 4],
])("with %i rows", (rowCount, seedCount) => {
  const nodes = () => times(seedCount, (seed) => new Node(seed, rowCount));

  it("adds rows to the support, and factorises only when it must grow", () => {
    let pivots = 0;
    for (const node of nodes()) {
      const { solver, label } = node;
      const counts = times(12, () => {
        const expected = [...supportOf(solver), ...times(4, (r) => solver.columnCount + solver.rowCount + r)];
        const count = node.factorisationsOf(() => node.cut(4));
        expect(supportOf(solver), label).toEqual(expected);
        pivots += node.expectOptimum();
        return count;
      });
      // Each growth leaves room for 16 rows and a sixteenth more.
      expect(counts, label).toEqual(times(12, (k) => Number(rowCount < 100 ? k % 5 === 0 : k === 5)));
    }
    expect(pivots).toBeGreaterThan(12 * seedCount);
  });

  it("takes no pivot and no factorisation for added rows that do not bind", () => {
    for (const node of nodes()) {
      node.addSlack(1);
      node.expectOptimum();
      const { iterations } = node.solver;
      const count = node.factorisationsOf(() => {
        node.addSlack(5);
        node.solver.reoptimize();
      });
      expect([count, node.solver.iterations], node.label).toEqual([0, iterations]);
      expect(node.expectOptimum(), node.label).toBe(0);
    }
  });

  it("keeps the optimum without a pivot when rows in the support are deleted", () => {
    for (const node of nodes()) {
      node.cut(6);
      node.expectOptimum();
      const slack = node.rowsWhere((k) => node.solver.inSupport(k)).filter((_, k) => k % 2 === 0);
      expect(slack.length).toBeGreaterThan(0);
      node.delete(slack.reverse());
      expect(node.solver.rowCount).toBe(rowCount + 6 - slack.length);
      expect(node.expectOptimum(), node.label).toBe(0);
    }
  });

  it("finds the new optimum when binding rows are deleted, and fills their places again", () => {
    let pivots = 0;
    for (const node of nodes()) {
      for (let round = 0; round < 3; round++) {
        const binding = node.rowsWhere((k) => node.solver.multiplier(k) !== 0);
        const x = pointOf(node.solver);
        node.delete(binding.filter(() => node.integer(0, 2) === 0));
        if (round === 0) pivots += node.expectOptimum();
        // The support is short of a factorisation here, which neither a snapshot nor new rows may mind.
        if (round === 1) node.solver.restore(node.solver.snapshot());
        node.add(cutsBetween(node.model.point, x, 5, node.integer));
        node.expectOptimum();
      }
      node.delete(times(node.solver.rowCount));
      node.expectOptimum();
    }
    expect(pivots).toBeGreaterThan(seedCount);
  });

  it("restores a near snapshot without a factorisation", () => {
    let restored = 0;
    for (const node of nodes()) {
      const { solver, model, label } = node;
      for (const j of supportOf(solver).slice(0, 4)) {
        if (j >= solver.columnCount) continue;
        // Deleting nothing renews the factorisation, so that it is not about to go stale.
        node.delete([]);
        solver.reoptimize();
        const [snapshot, support, bounds] = [solver.snapshot(), supportOf(solver), model.bounds[j]];
        node.setBounds(j, model.point[j], model.point[j]);
        solver.reoptimize(undefined, 1);
        if (support.some((k) => !solver.inSupport(k))) restored++;
        node.setBounds(j, ...bounds);
        expect([node.factorisationsOf(() => solver.restore(snapshot)), supportOf(solver)], label).toEqual([0, support]);
        expect(node.expectOptimum(), label).toBe(0);
      }
    }
    expect(restored).toBeGreaterThan(seedCount);
  });

  it("restores a far snapshot, and one from before rows were added", () => {
    for (const node of nodes()) {
      const { solver, model, label } = node;
      const [snapshot, support] = [solver.snapshot(), supportOf(solver)];
      solver.setObjective("min", new Float64Array(solver.columnCount));
      node.cut(30);
      node.solver.reoptimize();
      solver.restore(snapshot);
      expect(supportOf(solver), label).toEqual([...support, ...times(30, (r) => solver.columnCount + rowCount + r)]);
      solver.setObjective(model.sense, model.cost, 3);
      node.expectOptimum();
      node.delete(times(30, (r) => rowCount + r));
      solver.restore(snapshot);
      expect(node.expectOptimum(), label).toBe(0);
    }
  });

  it("takes snapshots that another solver can start from after structuredClone", () => {
    for (const node of nodes()) {
      node.cut(3);
      node.expectOptimum();
      const snapshot = node.solver.snapshot();
      const clone = structuredClone(snapshot);
      expect(clone).toEqual(snapshot);
      expect(sorted(clone.support)).toEqual(supportOf(node.solver));
      node.solver = new LpSolver(arraysOf(node.model));
      node.solver.restore(clone);
      expect(node.expectOptimum(), node.label).toBe(0);
    }
  });

  const CHANGES = {
    "widened bounds": (node) => {
      for (const j of node.someColumns(rowCount)) {
        const [min, max] = node.model.bounds[j];
        node.setBounds(j, min - node.integer(0, 3), max + node.integer(0, 3));
      }
    },
    "bounds that become infinite": (node) => {
      for (const j of node.someColumns(6)) node.setBounds(j, -INF, INF);
    },
    "tightened bounds": (node) => {
      for (const j of node.someColumns(rowCount >> 1)) node.setBounds(j, node.model.point[j], node.model.point[j]);
    },
    "changed costs": ({ solver, model, integer }) => {
      for (let j = 0; j < solver.columnCount; j += 2) {
        model.cost[j] = integer(-3, 3);
        solver.setCost(j, model.cost[j]);
      }
    },
    "added rows": (node) => node.cut(12),
  };

  it.each(Object.keys(CHANGES))("never gives a bound on the wrong side after %s", (change) => {
    const seen = { cutShort: 0, finite: 0 };
    for (const node of nodes()) {
      const { solver, model, label } = node;
      const better = model.sense === "max" ? 1 : -1;
      const snapshot = solver.snapshot();
      CHANGES[change](node);
      expect(solver.bound, label).toBe(better * INF);
      const { status, objective } = solveLp(arraysOf(model));
      for (const limit of [0, 1, 2, 3, 5, 8, 13, 21]) {
        solver.restore(snapshot);
        // Each solve is cut short twice, the second time from wherever the first one stopped.
        for (const _ of times(2)) {
          const before = solver.iterations;
          const outcome = solver.reoptimize(undefined, limit);
          expect(solver.iterations - before, label).toBeLessThanOrEqual(limit);
          expect([status, "iteration-limit"], label).toContain(outcome);
          expect(better * solver.bound, `${label}, limit ${limit}`).toBeGreaterThanOrEqual(better * objective - 1e-7);
          if (outcome !== "iteration-limit") continue;
          expect(solver.objective, label).toBe(solver.bound);
          seen.cutShort++;
          if (Number.isFinite(solver.bound)) seen.finite++;
        }
      }
    }
    expect(seen.cutShort).toBeGreaterThan(seedCount);
    // The dual form follows these two changes, and it always has a finite bound.
    if (change === "tightened bounds" || change === "added rows") expect(seen.finite).toBe(seen.cutShort);
  });

  it("stops at a time limit with a true bound, and goes on from there", () => {
    for (const node of nodes()) {
      const { solver, model, label } = node;
      const better = model.sense === "max" ? 1 : -1;
      node.cut(30);
      const { objective } = solveLp(arraysOf(model));
      const before = solver.iterations;
      expect([solver.reoptimize(undefined, undefined, 0), solver.iterations], label).toEqual(["time-limit", before]);
      // This clock gains a second each time that it is read.
      let now = 0;
      const clock = vi.spyOn(Date, "now").mockImplementation(() => 1000 * now++);
      expect(solver.reoptimize(undefined, undefined, 2.5), label).toBe("time-limit");
      clock.mockRestore();
      expect(solver.iterations, label).toBeGreaterThan(before);
      expect(better * solver.bound, label).toBeGreaterThanOrEqual(better * objective - 1e-7);
      node.expectOptimum();
    }
  });

  it("gives tableau rows that hold at any point, over variables off the support", () => {
    for (const node of nodes()) {
      const { solver, model, integer, label } = node;
      node.cut(5);
      const x = model.point.map(() => integer(-9, 9));
      const z = [...x, ...model.rows.map((row) => activityOf(row, x))];
      for (const solvesFirst of [false, true]) {
        if (solvesFirst) node.expectOptimum();
        const support = new Set(supportOf(solver));
        const wrong = [...support].filter((k) => {
          const { variables, rates, count } = solver.tableauRow(k);
          const row = { indices: [...variables.subarray(0, count)], values: rates };
          return row.indices.some((v) => support.has(v)) || !near(activityOf(row, z), z[k]);
        });
        expect(wrong, label).toEqual([]);
      }
    }
  });

  it("names each variable's side, in agreement with its value and its multiplier", () => {
    const seen = new Set();
    for (const node of nodes()) {
      const { solver, model } = node;
      node.cut(5);
      node.expectOptimum();
      const limits = [...model.bounds, ...model.rows.map(({ min, max }) => [min, max])];
      const wrong = limits.flatMap(([min, max], k) => {
        const [side, value] = [solver.side(k), solver.value(k)];
        const gain = (model.sense === "max" ? 1 : -1) * solver.multiplier(k);
        seen.add(side);
        const holds = {
          support: solver.inSupport(k) && gain === 0,
          min: near(value, min) && min < max && gain < 1e-7,
          max: near(value, max) && min < max && gain > -1e-7,
          fixed: near(value, min) && min === max,
        };
        return holds[side] ? [] : [`${k}: ${side}`];
      });
      expect(wrong, node.label).toEqual([]);
    }
    expect(seen).toEqual(new Set(["support", "min", "max", "fixed"]));
  });

  it.each([
    ["addRows", (node) => node.cut(1)],
    ["deleteRows", (node) => node.delete([0])],
    ["restore", ({ solver }) => solver.restore(solver.snapshot())],
    ["the constructor", (node) => Object.assign(node, { solver: new LpSolver(arraysOf(node.model)) })],
  ])("refuses to read a solution after %s", (_, change) => {
    const node = new Node(0, rowCount);
    change(node);
    const { solver } = node;
    const reads = [() => solver.objective, () => solver.value(0), () => solver.multiplier(0), () => solver.side(0)];
    for (const read of reads) expect(read).toThrow("it holds no solution");
    expect(solver.bound).toBe(INF);
    node.expectOptimum();
  });

  it("refuses a variable that it does not have", () => {
    const node = new Node(0, rowCount);
    const { solver } = node;
    node.cut(1);
    node.expectOptimum();
    for (const read of ["value", "multiplier", "side", "inSupport", "tableauRow"]) {
      for (const variable of [solver.columnCount + solver.rowCount, -1, 0.5]) {
        expect(() => solver[read](variable), `${read}(${variable})`).toThrow(ModelError);
      }
    }
  });

  it("leaves no trace of spare rows in an optimum and its ranging", () => {
    for (const node of nodes()) {
      const { solver, label } = node;
      node.cut(3);
      node.delete([1]);
      const problem = arraysOf(node.model);
      const result = solver.solve({ ranging: true });
      const { activities, duals, support, ranging } = result;
      const byRow = [activities, duals, support, ranging.limitMin, ranging.limitMax, solver.snapshot().support];
      expect(new Set(byRow.map(({ length }) => length)), label).toEqual(new Set([rowCount + 2]));
      expect([sorted(support), faults(problem, result)], label).toEqual([supportOf(solver), []]);
      const fresh = solveLp(problem, { start: result, ranging: true });
      expect(fresh.iterations, label).toBe(0);
      for (const [name, limits] of Object.entries(fresh.ranging)) {
        const differs = (limit, k) => limit !== ranging[name][k] && !near(ranging[name][k], limit);
        expect([...limits].filter(differs), `${label}, ${name}`).toEqual([]);
      }
      expect(solver.solve({ start: result }).iterations, label).toBe(0);
      expect(() => solver.setRowBounds(solver.rowCount, 0, 1)).toThrow(ModelError);
      expect(() => solver.deleteRows([solver.rowCount])).toThrow(ModelError);
    }
  });

  it("leaves no trace of spare rows in a certificate and a conflict", () => {
    for (const node of nodes()) {
      const { solver, model, label } = node;
      const beyond = model.sense === "max" ? { min: solver.objective - 2 } : { max: solver.objective - 4 };
      node.add([{ indices: times(solver.columnCount), values: model.cost, min: -INF, max: INF, ...beyond }]);
      const problem = arraysOf(model);
      expect([solver.reoptimize(), solver.bound], label).toEqual(["infeasible", model.sense === "max" ? -INF : INF]);
      for (const each of [solver, new LpSolver(problem)]) {
        const result = each.solve({ conflict: each === solver });
        const { status, farkas, support, conflict } = result;
        const found = [status, farkas.length, new Set(support).size, faults(problem, result)];
        expect(found, label).toEqual(["infeasible", rowCount + 1, rowCount + 1, []]);
        if (conflict) expect(Math.max(...conflict.rows.map(({ index }) => index)), label).toBe(rowCount);
      }
      node.delete([rowCount]);
      node.expectOptimum();
    }
  });
});

it("does not take the objective for a bound when widened bounds are cut short", () => {
  const closed = times(3, () => [0, 0]);
  const solver = new LpSolver(dense("max", [1, 1, 1], [[-INF, [1, 1, 1], 10]], closed));
  expect([solver.reoptimize(), solver.bound]).toEqual(["optimal", 0]);
  for (const j of times(3)) solver.setColumnBounds(j, 0, 1);
  solver.reoptimize(undefined, 1);
  expect(solver.bound).toBeGreaterThanOrEqual(3);
  expect(solver.objective).toBeCloseTo(3, 12);
});

it("calls a variable without limits free while it is off the support", () => {
  const bounds = [
    [0, INF],
    [-INF, INF],
  ];
  const solver = new LpSolver(dense("max", [1, 0], [[-INF, [1, 0], 4]], bounds));
  solver.reoptimize();
  expect(times(3, (k) => solver.side(k))).toEqual(["support", "free", "max"]);
});

it("refuses a snapshot with rows that it has lost", () => {
  const node = new Node(0, 25);
  const snapshot = node.solver.snapshot();
  node.delete([24]);
  expect(() => node.solver.restore(snapshot)).toThrow("another size");
});

it("counts toward the limits of its context, and stops at their deadline", () => {
  vi.useFakeTimers();
  const limits = new Limits({ timeLimit: 5 });
  const model = sparseModel(0, 25);
  const solver = new LpSolver(arraysOf(model), { limits });
  expect(solver.reoptimize()).toBe("optimal");
  expect(limits.iterations).toBe(solver.iterations);
  solver.addRows(cutsBetween(model.point, pointOf(solver), 10, integers(0)));
  vi.advanceTimersByTime(5000);
  expect([solver.reoptimize(), solver.solve().status]).toEqual(["time-limit", "time-limit"]);
});

it.each([
  ["an empty onProgress", { onProgress: () => {} }],
  ["a time limit", { timeLimit: 1000 }],
  ["a generous iteration limit", { iterationLimit: 1000 }],
])("returns the same optimum of a tiny tied problem with %s", (_, options) => {
  let tied = 0;
  for (let seed = 0; seed < 150; seed++) {
    const problem = arraysOf(sparseModel(seed, 2 + (seed % 8)));
    const plain = solveLp(problem);
    expect(solveLp(problem, options), `seed ${seed}`).toEqual(plain);
    expect(new LpSolver(problem).solve(options), `seed ${seed}`).toEqual(new LpSolver(problem).solve());
    if (solveLp(problem, { method: "primal" }).x.some((value, j) => !near(value, plain.x[j]))) tied++;
  }
  expect(tied).toBeGreaterThan(10);
});
