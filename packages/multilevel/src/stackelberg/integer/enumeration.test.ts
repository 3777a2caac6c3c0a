import { literalValue } from "@echelon-lp/mip/internal";
import { compileModel } from "@echelon-lp/model";
import { toPoint } from "@echelon-lp/model/internal";
import { afterEach, expect, it, vi } from "vitest";
import { solveStackelberg } from "../index.js";
import { enumerate, INTEGER_KINDS, interdictionModel, validPoints } from "../testing/integer-models.js";
import { InterdictionOracle, KnapsackGame } from "./interdiction/index.js";
import { activityOf } from "./problem/index.js";
import { ReplyOracle } from "./replies/index.js";

afterEach(() => vi.restoreAllMocks());

it.each(Object.entries(INTEGER_KINDS))("agrees with enumeration: %s", (_, modelOf) => {
  let optima = 0;
  for (let seed = 0; seed < 20; seed++) {
    const model = modelOf(seed);
    const { status, objective, values, infeasibility } = solveStackelberg(model);
    const expected = enumerate(model);
    if (Number.isNaN(expected))
      expect([status, typeof infeasibility], `seed ${seed}`).toEqual(["infeasible", "object"]);
    else {
      expect([status, objective], `seed ${seed}`).toEqual(["optimal", expect.closeTo(expected, 6)]);
      expect(Object.keys(values).filter((name) => model.variables[name].integer && values[name] % 1 !== 0)).toEqual([]);
      optima++;
    }
  }
  expect(optima).toBeGreaterThan(8);
});

/** Calls `check` with the oracle of each search that has one, and with each valid point in that search's columns. */
function forValidPoints(Oracle, kinds, check) {
  const inspect = vi.spyOn(Oracle.prototype, "inspect");
  for (const kind of kinds) {
    for (let seed = 0; seed < 20; seed++) {
      const model = INTEGER_KINDS[kind](seed);
      inspect.mockClear();
      if (!solveStackelberg(model).feasible) continue;
      const [oracle] = inspect.mock.contexts;
      const compiled = compileModel(model);
      for (const { values } of oracle ? validPoints(model) : [])
        check(oracle, oracle.bilevel.scale(toPoint(compiled, values)));
    }
  }
}

it("keeps no clause that a valid point breaks", () => {
  let checked = 0;
  forValidPoints(ReplyOracle, Object.keys(INTEGER_KINDS).slice(0, 5), ({ lp, pool }, columns) => {
    const point = new Float64Array(lp.point.length);
    point.set(columns);
    lp.sumRows(point);
    const holds = (clause) =>
      clause.some((literal, k) => k % 2 === 0 && literalValue(point, literal) >= clause[k + 1] - 1e-7);
    expect(pool.filter((clause) => !holds(clause))).toEqual([]);
    checked += pool.length;
  });
  expect(checked).toBeGreaterThan(500);
});

it("makes no interdiction cut that a valid point breaks", () => {
  let checked = 0;
  forValidPoints(
    InterdictionOracle,
    ["knapsack interdiction", "interdiction of amounts"],
    ({ bilevel, pool }, columns) => {
      const gain = -bilevel.followerCost.reduce((sum, c, j) => sum + c * columns[j], 0);
      const point = Float64Array.of(...columns.subarray(0, bilevel.split), gain);
      expect(pool.filter((cut) => activityOf(cut, point) < cut.min - 1e-9)).toEqual([]);
      checked += pool.length;
    },
  );
  expect(checked).toBeGreaterThan(500);
});

it("gets the same from the knapsack game, with numbers that its table must round, as from the cuts", () => {
  const expand = vi.spyOn(KnapsackGame.prototype, "expand");
  let games = 0;
  for (let seed = 2; seed < 50; seed += 4) {
    const model = interdictionModel(seed, { items: 14, size: 1000 });
    expand.mockClear();
    const { status, objective } = solveStackelberg(model);
    games += +(expand.mock.calls.length > 0);
    // With its budget stated twice, the model is not taken for a knapsack.
    model.levels[0].constraints.push(model.levels[0].constraints[0]);
    expect([status, objective], `seed ${seed}`).toEqual([
      "optimal",
      expect.closeTo(solveStackelberg(model).objective, 6),
    ]);
  }
  expect(games).toBeGreaterThan(5);
});
