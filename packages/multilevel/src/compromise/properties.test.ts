import { describe, expect, it } from "vitest";
import { asReference, differences, isClose, trySolve } from "./testing/agreement.js";
import { KINDS, randomModel, rescaled, shuffled } from "./testing/random-models.js";
import { referenceCompromise } from "./testing/reference.js";

const cases = KINDS.flatMap((kind) => ["paper", "hold"].map((rule) => ({ kind, rule })));

/** Small models, and a few larger ones. */
function* models(kind, count) {
  for (let seed = 0; seed < count; seed++) {
    const model = randomModel(seed, kind, seed % 10 === 9 ? 10 : 3);
    yield { seed, model, names: model.levels.flatMap(({ controls }) => controls) };
  }
}

describe.each(cases)("$kind models under the rule $rule", ({ kind, rule }) => {
  it("agree in their whole trace with a naive implementation on HiGHS", () => {
    for (const { seed, model, names } of models(kind, 40)) {
      const lpMethod = ["auto", "primal", "dual"][seed % 3];
      const trace = asReference(trySolve(model, { rule, lpMethod }), names);
      expect(differences(trace, referenceCompromise(model, rule)), `seed ${seed}`).toEqual([]);
    }
  });

  it("keep their trace when rows and columns are shuffled, or their units change", () => {
    for (const { seed, model, names } of models(kind, 80)) {
      const trace = asReference(trySolve(model, { rule }), names);
      expect(differences(asReference(trySolve(shuffled(model, seed), { rule }), names), trace), `seed ${seed}`).toEqual(
        [],
      );
      const { model: scaled, units } = rescaled(model, seed, 3);
      expect(differences(asReference(trySolve(scaled, { rule }), names, units), trace), `seed ${seed}`).toEqual([]);
    }
  });
});

describe("a step that stops at epsilon", () => {
  it("has beta^xi equal to the kernel's beta, which bounds what the level loses", () => {
    let early = 0;
    for (const { kind, rule } of cases) {
      for (let seed = 0; seed < 40; seed++) {
        const model = randomModel(seed, kind, 8);
        const epsilon = kind === "generic" ? 50 : 5;
        const result = trySolve(model, { rule, epsilon, lpMethod: "primal" });
        for (const step of result?.steps.filter(({ point }) => point.length > 0) ?? []) {
          const place = `${kind} ${rule} seed ${seed} level ${step.level}`;
          expect(isClose(step.betaXi, step.beta), `${place}: ${step.betaXi} and ${step.beta}`).toBe(true);
          expect(step.beta, place).toBeLessThanOrEqual(epsilon);
          if (step.status !== "epsilon-optimal") continue;
          early++;
          const { sense, objective, constant } = model.levels[step.level - 1];
          const variables = Object.fromEntries(
            result.variables.map((x, j) => [x, { min: step.ranges.min[j], max: step.ranges.max[j] }]),
          );
          const levels = [{ sense, objective, constant, controls: result.variables }];
          const best = trySolve({ variables, levels, constraints: model.constraints }, {}).objective;
          expect(Math.abs(best - step.objective), place).toBeLessThanOrEqual(step.betaXi + 1e-7);
        }
      }
    }
    expect(early).toBeGreaterThan(50);
  });

  it("takes one epsilon for each level", () => {
    let early = 0;
    for (let seed = 0; seed < 30; seed++) {
      const model = randomModel(seed, "generic", 8);
      const epsilon = model.levels.map((_, p) => (p === 1 ? 1000 : 0));
      const { status, ideals, steps } = trySolve(model, {
        rule: "hold",
        epsilon,
        lpMethod: "primal",
        concessions: "30%",
      });
      expect([...ideals, ...steps.slice(1)].filter((solution) => solution.status !== "optimal")).toEqual([]);
      expect(status).toBe(steps[0].status);
      if (status === "epsilon-optimal") early++;
    }
    expect(early).toBeGreaterThan(5);
  });
});
