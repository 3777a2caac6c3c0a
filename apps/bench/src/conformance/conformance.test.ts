import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { checkFile } from "./check-file.js";
import { mismatches } from "./expectation.js";

const folder = mkdtempSync(join(tmpdir(), "echelon-conformance-"));
afterAll(() => rmSync(folder, { recursive: true }));

const lp = {
  levels: [{ sense: "max", controls: ["x"], objective: { x: 1 } }],
  constraints: [{ name: "cap", terms: { x: 1 }, max: 4 }],
};
const bilevel = {
  levels: [
    { sense: "max", controls: ["x"], objective: { y: 1 } },
    { sense: "min", controls: ["y"], objective: { y: 1 } },
  ],
  constraints: [{ terms: { x: -1, y: 1 }, min: 0 }],
  variables: { x: { max: 2 }, y: { max: 5 } },
};

function failingVariants(model, entry) {
  const path = join(folder, "model.json");
  writeFileSync(path, JSON.stringify(model));
  return checkFile(path, entry, 60).flatMap(({ variant, faults }) => (faults.length > 0 ? variant : []));
}

const optimal = (rest) => ({ status: "optimal", ...rest });

test.each([
  ["the right optimum", lp, optimal({ objective: 4 }), []],
  ["a wrong optimum", lp, optimal({ objective: 4.001 }), ["auto", "primal"]],
  ["a wrong status", lp, { status: "infeasible" }, ["auto", "primal"]],
  ["a known point that is worse", bilevel, optimal({ noWorseThan: 1 }), []],
  ["a known point that is better", bilevel, optimal({ noWorseThan: 3 }), ["stackelberg"]],
  [
    "one wrong rule",
    bilevel,
    { paper: optimal({ values: { y: 0 } }), hold: optimal({ objectives: [9, 9] }) },
    ["hold"],
  ],
  ["a file that is refused", {}, { refused: "empty" }, []],
  ["a file that should have been refused", lp, { refused: "empty" }, ["read"]],
  ["a file that should have been read", {}, optimal({}), ["read"]],
])("%s", (_, model, entry, variants) => {
  expect(failingVariants(model, entry)).toEqual(variants);
});

test("the right value at a wrong point does not match", () => {
  const found = optimal({ objective: 4, objectives: [4], values: { x: 5 } });
  expect(mismatches(lp, found, optimal({ objective: 4 }))).toEqual([
    "the point breaks cap",
    "the point's value is 5, not 4",
  ]);
});
