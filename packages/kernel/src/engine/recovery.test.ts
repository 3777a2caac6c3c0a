// Each test shows that a recovery path is reached, and that the answer is right all the same.
import { LuFactor } from "@echelon-lp/linalg";
import { afterEach, describe, expect, it, vi } from "vitest";
import { LpSolver, solve, solveLp } from "../index.js";
import { faults, near } from "../testing/faults.js";
import { dense, INF } from "../testing/problems.js";
import { arraysOf, cutsBetween, integers, sparseModel, times } from "../testing/sparse-problems.js";
import { Engine } from "./engine.js";
import { FarBounds } from "./far-bounds.js";
import { PivotRecovery } from "./pivot-recovery.js";
import { Pricing } from "./pricing.js";
import { PrimalSimplex } from "./primal-simplex.js";
import { StandardForm } from "./standard-form.js";
import { FactoredSupport } from "./support.js";
import { SupportChange } from "./support-change.js";

afterEach(() => vi.restoreAllMocks());

/** Keeps a problem from presolve and from the method for tiny problems. */
const ENGINE = { presolve: false };
const boxes = (count, max) => times(count, () => [0, max]);

function expectOptimum(problem, result, objective) {
  expect([result.status, faults(problem, result)]).toEqual(["optimal", []]);
  expect(result.objective).toBeCloseTo(objective, 7);
}

describe("a singular support", () => {
  it("is repaired at a start", () => {
    const rows = [
      [-INF, [1, 2, 1], 4],
      [-INF, [2, 4, 1], 6],
    ];
    const problem = dense("max", [3, 5, 2], rows);
    const factorize = vi.spyOn(FactoredSupport.prototype, "factorize");
    expectOptimum(problem, solveLp(problem, { start: { support: [0, 1] } }), 10);
    expect(factorize).toHaveNthReturnedWith(1, true);
  });

  it("is repaired in the middle of the primal simplex method", () => {
    for (const seed of times(5)) {
      const model = sparseModel(seed, 30);
      const start = solveLp(arraysOf({ ...model, cost: model.cost.map(() => 0) }));
      const problem = arraysOf(model);
      const { objective } = solveLp(problem);
      const run = vi.spyOn(PrimalSimplex.prototype, "run");
      // The third pivot loses its accuracy, and leaves a support that holds one variable twice.
      const { exchange } = FactoredSupport.prototype;
      let pivots = 0;
      vi.spyOn(FactoredSupport.prototype, "exchange").mockImplementation(function (position, entering) {
        exchange.call(this, position, entering);
        if (++pivots !== 3) return;
        this.variables[(position + 1) % 30] = entering;
        this.unsound = true;
      });
      expectOptimum(problem, solveLp(problem, { start }), objective);
      expect(run).toHaveNthReturnedWith(1, "singular");
      vi.restoreAllMocks();
    }
  });
});

describe("a second attempt", () => {
  it("has tighter tolerances after a point that fails its check", () => {
    const rows = [
      [-INF, [0.03, -30000], 0.03],
      [-INF, [0, -1e-5], 0],
      [1e-5, [1e-5, 300], 1e-5],
      [0, [0, 200], 0],
    ];
    const problem = dense("max", [-1, 4], rows, boxes(2, 10));
    const tighten = vi.spyOn(Engine.prototype, "tighten");
    expectOptimum(problem, solveLp(problem, ENGINE), -1);
    expect(tighten).toHaveBeenCalled();
  });

  it("solves a problem with entries from 1e-5 to 1e4", () => {
    const rows = [
      [0, [0, -0.1, 0, 0], INF],
      [-0.1, [0.01, 1e4, -0.01, -0.1], -0.1],
      [-INF, [0, 3e-5, -200, -1e4], -10200],
      [-1000.00001, [-3000, 3e-4, -1e-5, 2000], -1000.00001],
    ];
    const problem = dense("max", [-5, -4, 1, -3], rows, boxes(4, 10));
    expectOptimum(problem, solveLp(problem), -7);
  });

  /** A solver whose next solve needs the dual form, and the problem that it then holds. */
  function afterCuts() {
    const model = sparseModel(1, 30);
    const solver = new LpSolver(arraysOf(model));
    const cuts = cutsBetween(model.point, solver.solve().x, 10, integers(1));
    solver.addRows(cuts);
    const problem = arraysOf({ ...model, rows: [...model.rows, ...cuts] });
    return { solver, problem, objective: solveLp(problem).objective };
  }

  it.each([
    ["loosen", "solve", "stuck"],
    ["loosen", "reoptimize", "stuck"],
    ["tighten", "solve", "infeasible"],
    ["tighten", "reoptimize", "infeasible"],
  ])("calls %s in %s when a change of support wrongly ends as %s", (remedy, call, change) => {
    const { solver, problem, objective } = afterCuts();
    const spy = vi.spyOn(Engine.prototype, remedy);
    vi.spyOn(SupportChange.prototype, "run").mockReturnValueOnce(change);
    solver[call]();
    expect(spy).toHaveBeenCalledOnce();
    expect([near(solver.objective, objective), near(solver.bound, objective)]).toEqual([true, true]);
    expectOptimum(problem, solver.solve(), objective);
  });

  it("ends in a numerical failure with a true bound when no pivot is ever sound", () => {
    const { solver, objective } = afterCuts();
    const { solveEntering } = LuFactor.prototype;
    vi.spyOn(LuFactor.prototype, "solveEntering").mockImplementation(function (column, vector) {
      solveEntering.call(this, column, vector);
      vector.clear();
    });
    expect(solver.reoptimize()).toBe("numerical-failure");
    expect(solver.bound).toBeLessThanOrEqual(objective);
    vi.restoreAllMocks();
    expect([solver.reoptimize(), near(solver.objective, objective)]).toEqual(["optimal", true]);
  });
});

describe("a stalling primal simplex method", () => {
  /** Maximises x_0 with `min <= x_i - x_(i+1) <= 0` and x_n <= 1. From x = 0, the first n steps have length zero. */
  function solveChain(n, min) {
    const rows = times(n, (i) => [min, { [i]: 1, [i + 1]: -1 }, 0]);
    const cost = times(n + 1, (j) => Number(j === 0));
    const problem = dense("max", cost, rows, [...boxes(n, INF), [0, 1]]);
    const widenBounds = vi.spyOn(PrimalSimplex.prototype, "widenBounds");
    const first = vi.spyOn(Pricing.prototype, "first");
    const result = solveLp(problem, { start: { support: [] } });
    expectOptimum(problem, result, 1);
    // No widened bound may show in the point.
    expect(result.x.filter((value) => Math.abs(value - 1) > 1e-12)).toHaveLength(0);
    // The pricing of entering variables has a place for each variable; that of leaving ones has one for each row.
    const byBland = first.mock.contexts.filter(({ violations }) => violations.length > n).length;
    return { widenings: widenBounds.mock.calls.length, byBland };
  }

  it("does nothing about a few steps of length zero", () => {
    expect(solveChain(20, -INF)).toEqual({ widenings: 0, byBland: 0 });
  });

  it("widens the bounds after many, which ends them", () => {
    expect(solveChain(100, -INF)).toEqual({ widenings: 1, byBland: 0 });
  });

  it("turns to Bland's rule among equations, which cannot be widened", () => {
    expect(solveChain(1050, 0).byBland).toBeGreaterThan(40);
  });
});

describe("a violation without a sound pivot", () => {
  it("is postponed, and then taken at a small pivot", () => {
    const tiny = 2 ** -24;
    const rows = [
      [2, [1, 1], 2],
      [2 + tiny, [1, 1 + tiny], 2 + tiny],
    ];
    const problem = dense("max", [1, 0], rows, boxes(2, 10));
    const postpone = vi.spyOn(PivotRecovery.prototype, "postpone");
    const recall = vi.spyOn(PivotRecovery.prototype, "recallPostponed");
    expectOptimum(problem, solveLp(problem, ENGINE), 1);
    expect(postpone).toHaveReturnedWith("retry");
    expect(recall).toHaveReturnedWith(true);
  });

  const thirds = (third) => dense("min", [1, 2, 3], [[1, [1, 1, 1], 1]], boxes(3, third));

  it("widens a bound where rounded data explain it, for that solve only", () => {
    const problem = thirds(0.333333332);
    const widen = vi.spyOn(StandardForm.prototype, "widen");
    const solver = new LpSolver(problem);
    expectOptimum(problem, solver.solve(), 2);
    expect(widen).toHaveBeenCalled();
    solver.setRowBounds(0, 0, 1);
    solver.setObjective("max", [1, 1, 1]);
    expect(solver.reoptimize()).toBe("optimal");
    expect(solver.objective).toBeCloseTo(3 * 0.333333332, 14);
  });

  it("proves infeasibility where they do not", () => {
    const problem = thirds(0.3333);
    const result = solveLp(problem, ENGINE);
    expect([result.status, faults(problem, result)]).toEqual(["infeasible", []]);
  });
});

describe.each([1e9, 1e12, 1e20, 1e30])("a far bound of %d", (far) => {
  /** Solves, and tells for each time that far bounds were put in force whether a ray or a violation called for them. */
  function solveWatching(problem) {
    const { mock } = vi.spyOn(FarBounds.prototype, "enforce");
    const { status, x } = solveLp(problem, ENGINE);
    const causes = mock.calls.filter((_, k) => mock.results[k].value).map(([ray]) => (ray ? "ray" : "violation"));
    return { status, x: [...x], causes };
  }
  const rows = [
    [-INF, [0, 1, 1], 4],
    [-INF, [0, 1, -1], 2],
  ];
  const farBox = (sign) => [sign > 0 ? [0, far] : [-far, 0], [0, 5], [0, 5]];

  it.each([1, -1])("is put in force when a ray runs into it, in direction %i", (sign) => {
    const problem = dense("max", [sign, 2, 1], [[-1, [sign, -1, 0], INF], ...rows], farBox(sign));
    const { status, x, causes } = solveWatching(problem);
    expect([status, x[0], causes]).toEqual(["optimal", sign * far, ["ray"]]);
  });

  it("is put in force as a row's limit", () => {
    const problem = dense("max", [2, 1, 1], [[-INF, [1, 1, 0], far], ...rows], [[0, INF], ...boxes(2, 5)]);
    const { status, x, causes } = solveWatching(problem);
    expect([status, x[0] / far, causes]).toEqual(["optimal", expect.closeTo(1, 12), ["ray"]]);
  });

  it("is put in force when a point breaks it", () => {
    // Column 1 is so dear that column 0 takes the whole demand, until its bound is in force.
    const bounds = [[0, far], ...boxes(2, INF)];
    const solver = new LpSolver(
      dense(
        "min",
        [1, 3, 1],
        [
          [2, [1, 1, 0], INF],
          [1, [0, 1, 1], INF],
        ],
        bounds,
      ),
    );
    expect(solver.reoptimize()).toBe("optimal");
    solver.setRowBounds(0, 3 * far, INF);
    const enforce = vi.spyOn(FarBounds.prototype, "enforce");
    const { status, x } = solver.solve();
    expect([status, x[0], x[1] / far]).toEqual(["optimal", far, expect.closeTo(2, 12)]);
    expect([enforce.mock.calls[0], enforce.mock.results[0].value]).toEqual([[undefined], true]);
  });

  it("stays out of force, and costs no digit, where it does not bind", () => {
    const problem = dense("max", [1, 2, 1], [[-INF, [1, -1, 0], 0.1], ...rows], farBox(1));
    const x = [3.1, 3, 1].map((value) => expect.closeTo(value, 12));
    expect(solveWatching(problem)).toEqual({ status: "optimal", x, causes: [] });
  });
});

describe("a stock that compounds, so that the weights of a proof span many digits", () => {
  const stock = (periods, rate, last) => ({
    sense: "min",
    objective: { x0: 1 },
    constraints: times(periods, (k) => ({
      terms: { [`x${k + 2}`]: 1, [`x${k + 1}`]: -rate, [`x${k}`]: -0.3 },
      min: 1,
      max: 1,
    })),
    variables: Object.fromEntries(
      times(periods + 2, (k) => [`x${k}`, k < 2 ? { min: 1, max: 2 } : k <= periods ? { min: null } : last]),
    ),
  });

  it.each([
    [12, 7.1],
    [20, 2.7],
    [30, 3.3],
  ])("cannot end at 0 after %i periods at the rate %d, but can end above it", (periods, rate) => {
    for (const presolve of [false, true]) {
      expect(solve(stock(periods, rate, { min: null, max: 0 }), { presolve }).status).toBe("infeasible");
      const { status, objective } = solve(stock(periods, rate, { min: 0 }), { presolve });
      expect([status, objective]).toEqual(["optimal", expect.closeTo(1, 9)]);
    }
  });
});

it.each([22, 25, 28])("gains what a stock's duals hide as they fade over %i periods", (periods) => {
  // The stock triples and pays out 1 in each period, so a unit more at the end is worth next to nothing at the start.
  const { status, objective } = solve({
    sense: "max",
    objective: { x0: 1, spent: -1 },
    constraints: times(periods, (k) => ({
      terms: { [`x${k + 1}`]: 1, [`x${k}`]: -3, ...(k === 1 && { spent: 1 }) },
      min: -1,
      max: -1,
    })),
    variables: Object.fromEntries(times(periods, (k) => [`x${k}`, k === 0 ? { min: 0.1, max: 2 } : { min: null }])),
  });
  expect([status, objective]).toEqual(["optimal", expect.closeTo(2, 9)]);
});
