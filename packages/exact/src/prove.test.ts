import { ModelError, solve } from "@echelon-lp/kernel";
import { solveCompromise, solveStackelberg } from "@echelon-lp/multilevel";
import { fraction } from "mathjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { prove } from "./index.js";
import { KINDS, kink, mooreBard, paperExample, randomModel, sinha, trySolve } from "./testing/models.js";

const lp = (objective, constraints, variables = {}) => ({ sense: "max", objective, constraints, variables });

/** The proof of a result after `change` has tampered with a copy of it. */
function proveChanged(model, result, change) {
  const copy = structuredClone(result);
  change(copy);
  return prove(model, copy);
}

describe("an LP", () => {
  const model = lp({ x: 0.1, y: 0.2 }, [{ name: "r", terms: { x: 0.3, y: 0.7 }, max: 1 }], { x: { max: 1 } });

  test("takes each decimal as written", () => {
    const proof = prove(model, solve(model));
    expect(proof).toMatchObject({
      status: "proved",
      objectives: ["3/10"],
      values: { x: "1", y: "1" },
      caveats: [],
      pivots: 0,
    });
    expect(structuredClone(proof)).toEqual(proof);
  });

  test("says how it read a number of 16 digits", () => {
    const thirds = lp({ x: 1 }, [{ terms: { x: 2 / 3 }, max: 1 }]);
    const proof = prove(thirds, solve(thirds));
    expect(proof.values).toEqual({ x: "3/2" });
    expect(proof.caveats[0]).toContain("read as 2/3");
  });

  test.each([
    ["an infeasible point", { values: { x: 1, y: 1.01 }, objective: 0.302 }, 'row "r" is 1.007'],
    ["a point that is not optimal", { values: { x: 1, y: 0.5 }, objective: 0.2 }, "its optimum is 0.3"],
    ["a wrong value", { objective: 0.31 }, "reported as 0.31, but is 0.3"],
    ["a missing value", { values: { x: 1 } }, 'no value for variable "y"'],
    ["a false infeasibility", { status: "infeasible" }, "has an optimum"],
    ["a false unboundedness", { status: "unbounded" }, "has an optimum"],
    [
      "too small a beta",
      { status: "epsilon-optimal", values: { x: 1, y: 0.5 }, objective: 0.2, beta: 0.05 },
      "its optimum is",
    ],
  ])("rejects %s", (_, change, reason) => {
    const proof = prove(model, { ...solve(model), ...change });
    expect(proof).toMatchObject({ status: "rejected", claims: [], values: {} });
    expect(proof.message).toContain(reason);
  });

  test("gives the exact gap of an epsilon-optimal point, and only feasibility after a stop", () => {
    const early = { ...solve(model), values: { x: 1, y: 0.5 }, objective: 0.2, beta: 0.15 };
    expect(prove(model, { ...early, status: "epsilon-optimal" }).claims[1]).toBe("Its value is 1/10 from the optimum.");
    expect(prove(model, { ...early, status: "time-limit" }).claims).toEqual(["The point meets every row and bound."]);
    expect(prove(model, { ...early, status: "time-limit", feasible: false }).status).toBe("unproved");
  });

  test("repairs a point that is optimal only within tolerance", () => {
    const close = lp({ x: 1, y: 1.000000000001 }, [{ terms: { x: 1, y: 1 }, max: 1 }]);
    const wrongVertex = { ...solve(close), values: { x: 1, y: 0 }, objective: 1 };
    const proof = prove(close, wrongVertex);
    expect(proof).toMatchObject({ status: "proved", values: { x: "0", y: "1" }, pivots: 1 });
    expect(proof.caveats[0]).toContain("only up to rounding");
  });

  test("rejects a point of a model that is feasible only within tolerance", () => {
    const thin = lp({ x: 1 }, [{ terms: { x: 1 }, min: 1.000000000001 }], { x: { max: 1 } });
    const proof = prove(thin, { status: "optimal", feasible: true, objective: 1, values: { x: 1 } });
    expect(proof.message).toContain("is infeasible");
  });

  test("keeps the reported point among several optima, a vertex or not", () => {
    const tied = lp({ x: 1, y: 1 }, [{ terms: { x: 1, y: 1 }, max: 1 }]);
    for (const [x, exact] of [
      [0, "0"],
      [1, "1"],
      [1 / 3, "1/3"],
    ]) {
      expect(prove(tied, { ...solve(tied), values: { x, y: 1 - x } }).values.x).toBe(exact);
    }
  });

  test.each([
    [
      "infeasible",
      lp({ x: 1 }, [
        { terms: { x: 1, y: 1 }, max: 1 },
        { terms: { x: 1, y: 2 }, min: 3 },
      ]),
    ],
    ["infeasible", lp({ x: 1 }, [], { x: { min: 2, max: 1 } })],
    ["unbounded", lp({ x: 1 }, [{ terms: { x: 1, y: -1 }, max: 1 }])],
  ])("proves a model %s", (status, unsolvable) => {
    expect(prove(unsolvable, solve(unsolvable))).toMatchObject({
      status: "proved",
      message: expect.stringContaining(status),
    });
  });

  test("any name is a name", () => {
    const terms = JSON.parse('{ "__proto__": 3, "constructor": 1 }');
    const odd = lp(JSON.parse('{ "__proto__": 1 }'), [{ terms, max: 1 }]);
    expect(Object.entries(prove(odd, solve(odd)).values)).toEqual([
      ["__proto__", "1/3"],
      ["constructor", "0"],
    ]);
  });

  test("can be cancelled at each report, which gives the exact pivots and the time", () => {
    const close = lp({ x: 1, y: 1.000000000001 }, [{ terms: { x: 1, y: 1 }, max: 1 }]);
    const wrongVertex = { ...solve(close), values: { x: 1, y: 0 }, objective: 1 };
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    const reports = [];
    expect(prove(close, wrongVertex, { onProgress: (progress) => reports.push(progress) }).status).toBe("proved");
    expect(reports.at(-1)).toEqual({ pivots: 1, seconds: expect.any(Number) });
    for (const last of reports.keys()) {
      let calls = 0;
      expect(prove(close, wrongVertex, { onProgress: () => calls++ < last }).status).toBe("cancelled");
    }
  });

  test("is proved with its residues read as 0, and says so", () => {
    const residue = lp({ x: 1, y: 1 }, [{ terms: { x: 1, y: 0.1 + 0.2 - 0.3 }, max: 0.5 }], { y: { max: 1 } });
    const caveats = [expect.stringContaining("residues read as 0, not for the model as written")];
    expect(prove(residue, solve(residue))).toMatchObject({ status: "proved", objectives: ["3/2"], caveats });
    expect(prove(residue, { ...solve(residue), objective: 2 })).toMatchObject({ status: "rejected", caveats });
  });

  test("stops at each limit, and refuses bad input", () => {
    const result = solve(model);
    expect(prove(model, result, { rowLimit: 0 }).status).toBe("too-large");
    expect(prove(model, result, { timeLimit: 0 }).status).toBe("time-limit");
    expect(prove(model, result, { onProgress: () => false }).status).toBe("cancelled");
    expect(() => prove(model, result, { timeLimit: -1 })).toThrow(ModelError);
    expect(() => prove(model, result, { timelimit: 1 })).toThrow(ModelError);
    expect(() => prove(model, undefined)).toThrow(ModelError);
  });
});

describe("a compromise", () => {
  test("of the paper's example", () => {
    const proof = prove(paperExample, solveCompromise(paperExample));
    expect(proof.objectives).toEqual(["19/4", "-19/4", "6"]);
    expect(proof.values).toEqual({ x1: "1/4", x2: "0", x3: "9/4", x4: "1/2" });
    expect(proof.ranges.x4).toEqual({ min: "0", max: "2/3" });
    expect(proof.ideals.map(({ objectives }, p) => objectives[p])).toEqual(["6", "12", "6"]);
    expect(proof.steps[0].ranges.x1).toEqual({ min: "1/4", max: "2" });
  });

  test.each([
    ["the paper's printed point", (r) => Object.assign(r.values, { x3: 2.7671, x4: 0 }), 'row "c4"'],
    [
      "the other end of the optimal edge",
      (r) => Object.assign(r.values, { x1: 1, x3: 3, x4: 0 }),
      "the exact compromise",
    ],
    ["a wrong value", (r) => r.objectives.fill(7, 2), 'level "level3"'],
    ["a wrong range", (r) => r.ranges.max.fill(0.7, 3), 'range of "x4"'],
    ["a wrong narrowing", (r) => r.steps[0].ranges.min.fill(0.3, 0, 1), 'range of "x1"'],
    ["a wrong ideal", (r) => Object.assign(r.ideals[1], { point: r.ideals[0].point }), "its optimum is 12"],
    ["a trace that is cut short", (r) => r.steps.pop(), "lacks"],
  ])("rejects %s", (_, change, reason) => {
    const proof = proveChanged(paperExample, solveCompromise(paperExample), change);
    expect(proof.status).toBe("rejected");
    expect(proof.message).toContain(reason);
  });

  test("is proved on random models, under each rule, tie mode and epsilon", () => {
    const seen = new Set();
    for (let seed = 0; seed < 320; seed++) {
      const model = randomModel(seed, KINDS[seed % 4]);
      const options = {
        rule: seed & 4 ? "hold" : "paper",
        ties: seed % 3 ? "resolve" : "ignore",
        epsilon: seed % 5 ? 0 : 30,
        supports: (seed & 8) > 0,
      };
      const result = trySolve(model, options);
      if (!result) continue;
      seen.add(result.status);
      const proof = prove(model, result);
      expect(proof.status, `seed ${seed}: ${proof.message}`).toBe("proved");
      for (const [p, value] of result.objectives.entries())
        expect(Number(fraction(proof.objectives[p]))).toBeCloseTo(value, 6);
    }
    expect([...seen].sort()).toEqual(["epsilon-optimal", "infeasible", "optimal", "unbounded"]);
  });
});

describe("a Stackelberg solution", () => {
  test("of Sinha's problem, with what is not proved", () => {
    const proof = prove(sinha, solveStackelberg(sinha));
    expect(proof.values.x1).toBe("7/3");
    expect(proof.caveats.join(" ")).toMatch(/search is not proved.*level2/);
  });

  test("at a kink, which only the parametric reply determines", () => {
    const model = kink(1.2345678901);
    expect(prove(model, solveStackelberg(model)).values.x).toBe("10000000000/22345678901");
  });

  test("is rejected where the follower would move", () => {
    const proof = proveChanged(mooreBard, solveStackelberg(mooreBard), (result) =>
      Object.assign(result, { values: { x: 2, y: 4 }, objective: -42, objectives: [-42, 4] }),
    );
    expect(proof.status).toBe("rejected");
    expect(proof.message).toContain('level "follower" gets 4 at the reported point, but its optimum is 1.1');
  });

  test("is proved on random models of two and three levels", () => {
    let proved = 0;
    for (let seed = 0; seed < 240; seed++) {
      const model = randomModel(seed, KINDS[seed % 4]);
      if (model.levels.length > 3) continue;
      const result = solveStackelberg(model);
      if (result.status !== "optimal") continue;
      const proof = prove(model, result);
      expect(proof.status, `seed ${seed}: ${proof.message}`).toBe("proved");
      proved++;
    }
    expect(proved).toBeGreaterThan(60);
  });
});

test("the tie rule is not claimed for a variable that has no least value", () => {
  const model = (min) => ({
    variables: { x: { max: 1 }, idle: { min } },
    constraints: [{ terms: { x: 1, idle: 1 }, max: 5 }],
    levels: [
      { sense: "max", controls: ["x"], objective: { x: 1 } },
      { sense: "min", controls: ["idle"], objective: { x: 1 } },
    ],
  });
  const caveats = (min) => prove(model(min), solveCompromise(model(min))).caveats;
  expect(caveats(0)).toEqual([]);
  expect(caveats(-1000)).toEqual([]);
  for (const min of [null, -1e20, -1e30]) {
    expect(solveCompromise(model(min)).values.idle).toBe(0);
    expect(caveats(min)).toEqual([expect.stringContaining('variable "idle" has no least value')]);
  }
  const result = solveCompromise(model(-1000));
  const ignoringTheRule = proveChanged(model(-1000), result, ({ ideals }) => ideals[0].point.fill(0, 1));
  expect(ignoringTheRule.message).toContain('variable "idle" is reported as 0, but is -1000');
});
