import { describe, expect, it } from "vitest";
import { threeLevelFaults, twoLevelFaults } from "./testing/faults.js";
import { tinyModel } from "./testing/random-models.js";

/** Checks `count` models, and returns the outcomes met, so that a test can show that it reached what it is for. */
function outcomes(kind, count, check) {
  const met = new Set();
  for (let seed = 0; seed < count; seed++) {
    const { result, faults } = check(tinyModel(seed, kind));
    expect(faults, `seed ${seed}`).toEqual([]);
    met.add(result.infeasibility?.reason ?? result.status);
    if (result.binding?.rivals.length > 0) met.add("rival");
  }
  return [...met];
}

describe("two levels agree with brute force, in any units", () => {
  it.each([
    ["boxed variables", { sizes: [2, 2], rows: 4 }, ["optimal", "conflict"]],
    ["free variables", { sizes: [2, 3], open: 0.6 }, ["optimal", "unbounded", "no-reaction"]],
    ["coupling rows and equations", { sizes: [2, 2], coupling: [1], equalities: 0.2, open: 0.3 }, ["coupling"]],
    ["a leader with no variables", { sizes: [0, 3], coupling: [0.7], open: 0.3, range: 1 }, ["optimal", "coupling"]],
    ["a follower with no variables", { sizes: [2, 0], open: 0.5 }, ["optimal", "unbounded"]],
    [
      "heavy degeneracy",
      { sizes: [3, 3], rows: 5, range: 1, open: 0.5, coupling: [0.5], equalities: 0.1 },
      ["optimal"],
    ],
  ])("%s", (_, kind, expected) => {
    expect(outcomes(kind, 120, twoLevelFaults)).toEqual(expect.arrayContaining(expected));
  });
});

describe("three levels agree with brute force on a grid of the leader's choices, in any units", () => {
  it.each([
    ["boxed variables", { sizes: [1, 2, 2], rows: 4 }, 30, ["optimal", "rival"]],
    [
      "coupling rows at the middle",
      { sizes: [1, 1, 1], rows: 2, coupling: [0, 1] },
      120,
      ["coupling", "epsilon-optimal"],
    ],
    ["coupling rows at both", { sizes: [1, 2, 2], coupling: [0.5, 0.7], equalities: 0.1, range: 2 }, 40, ["coupling"]],
    ["free variables", { sizes: [1, 1, 2], open: 0.7, coupling: [0.2, 0.4] }, 60, ["unbounded", "no-reaction"]],
    ["no bounds at all", { sizes: [2, 2, 1], open: 1, rows: 4, coupling: [0, 0.5] }, 25, ["unbounded", "optimal"]],
    ["two variables at each level", { sizes: [2, 2, 2], rows: 4, coupling: [0, 0.8], range: 5 }, 30, ["rival"]],
    ["a leader with no variables", { sizes: [0, 2, 2], coupling: [0.5, 0.5], open: 0.3, range: 1 }, 100, ["coupling"]],
    ["a middle with no variables", { sizes: [1, 0, 2], coupling: [0.3, 0.5], open: 0.3 }, 40, ["optimal"]],
  ])("%s", (_, kind, count, expected) => {
    const steps = kind.sizes[0] > 1 ? 1 : 4;
    expect(outcomes(kind, count, (model) => threeLevelFaults(model, steps))).toEqual(expect.arrayContaining(expected));
  });
});
