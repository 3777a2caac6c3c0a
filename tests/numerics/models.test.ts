// Small illustrative models that hold rounding residues, stand-ins for infinity or very different units.

import { readFileSync } from "node:fs";
import { readModel } from "@echelon-lp/formats";
import { checkPoint, compare, react, solveCompromise, solveStackelberg, sweep } from "@echelon-lp/multilevel";
import { expect, it } from "vitest";

const text = (name) => readFileSync(new URL(`models/${name}.mlp`, import.meta.url), "utf8");
const load = (name) => readModel(text(name)).model;

it.each([
  ["stand-in-bounds", 2],
  ["loose-rows", -12],
  ["residue-reaction", 39],
  ["residue-bilevel", 19.5],
  ["bound-1e20-tiny", 80],
  ["bound-1e20-invalid-point", 120],
  ["bound-1e12-three-levels", 75],
  ["bound-1e9", 0],
  ["free-max-flow", 50 / 3],
])("the Stackelberg value of %s is %d, at a point that the check accepts", (name, value) => {
  const { status, objective, values } = solveStackelberg(load(name));
  expect({ status, objective }).toEqual({ status: "optimal", objective: expect.closeTo(value, 7) });
  expect(checkPoint(load(name), values)).toMatchObject({ feasible: true, accepted: true });
});

it.each([
  ["tiny-range", "hold", 2],
  ["residue-one-row", "paper", 1.5],
  ["residue-compromise", "paper", 21],
  ["lp-tiny-limit", "paper", 25 / 24],
  ["compromise-bound-1e12", "paper", 100],
])("the compromise of %s under the rule %s gives the leader %d", (name, rule, value) => {
  const { status, objective } = solveCompromise(load(name), { rule });
  expect({ status, objective }).toEqual({ status: "optimal", objective: expect.closeTo(value, 7) });
});

it.each(["1e9", "1e15", "1e20", "1e30"])("a stand-in of %s changes nothing", (standIn) => {
  const objectiveOf = (name) => solveStackelberg(readModel(text(name).replace(/1e(9|12)/g, standIn)).model).objective;
  expect([objectiveOf("stand-in-bounds"), objectiveOf("loose-rows")]).toEqual([2, -12]);
});

it("a bound of 1e9 that does bind is the answer", () => {
  const model = readModel(text("stand-in-bounds").replace("Minimize", "Maximize")).model;
  expect(solveStackelberg(model)).toMatchObject({ status: "optimal", values: { x: 1e9, y: 1e9, z: 0 } });
  expect(solveCompromise(model)).toMatchObject({ status: "optimal", objective: 2e9 });
});

it("a residue does not hide a reaction, and both methods warn of it", () => {
  const model = load("residue-reaction");
  expect(checkPoint(model, { quota: 0, a: 0, b: 0 }).accepted).toBe(false);
  expect(react(model, { quota: 0 }).values).toEqual({ quota: 0, a: 6.5, b: 6.5 });
  const message =
    'The coefficient 5.551115123125783e-17 of "b" in row "shared" looks like a rounding residue and is read as 0.';
  for (const solve of [solveStackelberg, solveCompromise]) {
    expect(solve(model).warnings).toEqual([{ code: "residue", message, variables: ["b"] }]);
  }
});

it("every analysis warns of a residue, and of none in a clean model", () => {
  const analyses = [compare, sweep, (model) => checkPoint(model, {}), (model) => react(model, { quota: 0 })];
  const clean = readModel(text("residue-reaction").replace("5.551115123125783e-17", "0")).model;
  for (const analyse of analyses) {
    expect(analyse(load("residue-reaction")).warnings).toMatchObject([{ code: "residue", variables: ["b"] }]);
    expect(analyse(clean)).not.toHaveProperty("warnings");
  }
});
