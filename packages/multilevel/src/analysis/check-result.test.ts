import { describe, expect, it } from "vitest";
import { explain, solveCompromise, solveStackelberg } from "../index.js";
import { crowding, withLevel } from "../stackelberg/testing/models.js";

const withRow = (changes) => ({ ...crowding, constraints: [{ ...crowding.constraints[0], ...changes }] });

describe.each([
  ["a compromise", solveCompromise],
  ["a Stackelberg solution", solveStackelberg],
])("explain, given %s", (_, solve) => {
  it.each([
    ["one more variable", withLevel(crowding, 0, { controls: ["x", "w"] }), 'variable "w" has no value'],
    ["another objective", withLevel(crowding, 1, { objective: { y: 2 } }), 'level "follower" has'],
    ["a tighter row", withRow({ max: 3 }), 'breaks the model\'s row "room"'],
    ["a looser row", withRow({ max: 5 }), 'row "room" does not bind'],
    ["other coefficients", withRow({ terms: { x: 1, y: 0.5 } }), 'row "room" has another activity'],
    ["a renamed row", withRow({ name: "space" }), 'row "space" has no value'],
  ])("refuses a model with %s", (_, other, words) => {
    expect(() => explain(other, solve(crowding))).toThrow(words);
  });

  it("refuses a result with a variable too many", () => {
    expect(() => explain(crowding, solve(withLevel(crowding, 0, { controls: ["x", "w"] })))).toThrow('no variable "w"');
  });

  it("refuses an infeasible or unbounded result for a model that is neither", () => {
    expect(() => explain(crowding, solve(withRow({ max: -1 })))).toThrow("another model");
    const open = { ...withLevel(withRow({ terms: { y: 1 } }), 0, { objective: { x: 1 } }), variables: {} };
    expect(() => explain(crowding, solve(open))).toThrow("another model");
  });

  it("takes the model's own result as it was stored, with or without its kind", () => {
    const { kind, ...stored } = JSON.parse(JSON.stringify(solve(crowding)));
    expect(explain(crowding, stored)).toEqual(explain(crowding, { ...stored, kind }));
  });
});
