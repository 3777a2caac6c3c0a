// Files that release 1 wrote must still open. `three-levels` is the example kaci-radjef, and `two-levels` is
// pollution-cap. Never write them again. Only values that are unique are compared, since ties may fall otherwise.
import { prove } from "@echelon-lp/exact";
import { readModel } from "@echelon-lp/formats";
import { explain, solveStackelberg } from "@echelon-lp/multilevel";
import { describe, expect, test } from "vitest";
import { echelon } from "../../apps/cli/src/testing/run.js";
import { fromFragment } from "../../apps/demo/src/state/link.js";
import { parseWorkspace } from "../../apps/demo/src/state/workspace.js";
import { STORED, stored } from "./results.js";

const run = (...args) => echelon([...args, "--json"], { cwd: STORED });
const near = (values) => values.map((value) => expect.closeTo(value, 6));

/** Each level's ideal value, and the leader's value at the Stackelberg solution. */
const ANSWERS = {
  "three-levels": { ideals: [6, 12, 6], leader: 5 },
  "two-levels": { ideals: [15_000, 58_000], leader: 25_000 },
  // An aux file has no place for the follower's coefficient on the leader's variable.
  "with aux": { ideals: [15_000, 48_000], leader: 25_000 },
};

test.each([
  ["three-levels.json", "three-levels"],
  ["three-levels.mlp", "three-levels"],
  ["two-levels.mlp", "two-levels"],
  ["two-levels.mps", "with aux"],
  ["two-levels.aux", "with aux"],
  ["two-levels-lp.lp", "with aux"],
  ["two-levels-lp.aux", "with aux"],
])("the model %s has the same answers, and draws no warning", (file, name) => {
  const { status, stderr, json } = run("solve", file, "--method=stackelberg", "--verbose");
  expect([status, stderr]).toEqual([0, ""]);
  expect(json.objective).toBeCloseTo(ANSWERS[name].leader, 6);
  expect(json.explanation.levels.map(({ ideal }) => ideal)).toEqual(near(ANSWERS[name].ideals));
});

test.each(["three-levels.json", "three-levels.mlp"])("%s keeps its names, rows and concessions", (file) => {
  expect(readModel(stored(file)).model).toMatchObject(JSON.parse(stored("three-levels.json")));
});

describe.each([
  ["three-levels", "paper", ["19/4", "-19/4", "6"], false],
  ["three-levels", "stackelberg", ["5", "-2", "5"], true],
  ["two-levels", "hold", ["21840", "35820"], false],
  ["two-levels", "stackelberg", ["25000", "44000"], true],
])("the result %s.%s", (name, method, fractions, accepted) => {
  const file = `${name}.${method}.result.json`;
  const { model } = readModel(stored(`${name}.mlp`));
  const result = JSON.parse(stored(file));

  test("is explained", () => {
    const { status, levels } = explain(model, result);
    expect(status).toBe("complete");
    expect(levels.map(({ value }) => value)).toEqual(near(result.objectives));
    expect(levels.map(({ ideal }) => ideal)).toEqual(near(ANSWERS[name].ideals));
  });

  test("is proved, as the result of its own method", () => {
    const message = expect.stringContaining(method === "stackelberg" ? "no better reaction" : "is the compromise");
    expect(prove(model, result)).toMatchObject({ status: "proved", objectives: fractions, message });
  });

  test("is a point for echelon check", () => {
    const { status, stderr, json } = run("check", `${name}.mlp`, file);
    expect([status, stderr]).toEqual([0, ""]);
    expect(json).toMatchObject({ feasible: true, objectives: near(result.objectives), accepted });
  });
});

// The demo's own tests open these in a browser too, from the places where release 1 put them.
test("the demo's link and its saved work hold the same model and settings", async () => {
  const { link, session } = JSON.parse(stored("demo.json"));
  const saved = JSON.parse(session["echelon.workspace"]);
  const { title, text, settings } = saved;
  expect(parseWorkspace(structuredClone(saved))).toMatchObject(saved);
  expect(await fromFragment(link)).toMatchObject({ title, text, settings });
  expect(solveStackelberg(readModel(text).model).objective).toBeCloseTo(ANSWERS["two-levels"].leader, 6);
});
