import { describe, expect, it } from "vitest";
import { react } from "./react.js";
import { solveStackelberg } from "./solve-stackelberg.js";
import { tinyModel } from "./testing/random-models.js";

describe.each([
  ["two levels", tinyModel(1, { sizes: [18, 18], rows: 20, range: 20 })],
  ["three levels", tinyModel(1, { sizes: [4, 4, 4], rows: 8, range: 20 })],
])("a search of %s that stops early", (_, model) => {
  const full = solveStackelberg(model);
  const sign = model.levels[0].sense === "min" ? 1 : -1;

  function expectBracket(incumbent, bound) {
    expect(sign * bound).toBeLessThanOrEqual(sign * full.objective + 1e-7);
    if (!Number.isNaN(incumbent)) expect(sign * incumbent).toBeGreaterThanOrEqual(sign * full.objective - 1e-7);
  }

  it("has a valid point and a true bound at any node limit", () => {
    expect(full.status).toBe("optimal");
    expect(full.nodes).toBeGreaterThan(50);
    let points = 0;
    for (let nodeLimit = 0; nodeLimit < full.nodes; nodeLimit = Math.ceil(1.5 * nodeLimit + 1)) {
      const result = solveStackelberg(model, { nodeLimit });
      expect(result).toMatchObject({ status: "iteration-limit", nodes: nodeLimit });
      expectBracket(result.objective, result.bound);
      if (!result.feasible) continue;
      points++;
      const choices = Object.fromEntries(model.levels[0].controls.map((name) => [name, result.values[name]]));
      expect(react(model, choices).objectives[1]).toBeCloseTo(result.objectives[1], 6);
    }
    expect(points).toBeGreaterThan(0);
  });

  it("stops within the gap, and sooner", () => {
    const result = solveStackelberg(model, { gap: 0.5 });
    expect(result.status).toBe("epsilon-optimal");
    expect(result.gap).toBeLessThanOrEqual(0.5);
    expect(result.nodes).toBeLessThan(full.nodes);
    expectBracket(result.objective, result.bound);
  });

  it("reports a bracket that only closes", () => {
    const reports = [];
    expect(solveStackelberg(model, { onProgress: (progress) => reports.push(progress) })).toEqual(full);
    expect(reports.length).toBeGreaterThan(1);
    for (const [k, { incumbent, bound }] of reports.entries()) {
      expectBracket(incumbent, bound);
      expect(sign * bound).toBeGreaterThanOrEqual(sign * reports[Math.max(0, k - 1)].bound - 1e-7);
    }
  });

  it("keeps the point that it last reported when cancelled", () => {
    let best: unknown;
    const onProgress = (progress) => {
      best = progress.best;
      return best === undefined;
    };
    const result = solveStackelberg(model, { onProgress });
    expect(result).toMatchObject({ status: "cancelled", feasible: true, ...best });
    expectBracket(result.objective, result.bound);
  });

  it("claims nothing when it has no time", () => {
    const result = solveStackelberg(model, { timeLimit: 0 });
    expect(result).toMatchObject({ status: "time-limit", feasible: false, bound: -sign * Infinity, gap: Infinity });
  });

  it("lets an error of the callback through", () => {
    const onProgress = () => {
      throw new RangeError("from the caller");
    };
    expect(() => solveStackelberg(model, { onProgress })).toThrow(RangeError);
  });
});
