import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkLayering } from "./check.js";

function faultsOf(folder, source, { dependencies = {}, file = "index.ts" } = {}) {
  const root = mkdtempSync(join(tmpdir(), "echelon-layering-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const path of ["packages", "apps", `${folder}/src`]) mkdirSync(join(root, path), { recursive: true });
  writeFileSync(join(root, folder, "package.json"), JSON.stringify({ dependencies }));
  writeFileSync(join(root, folder, "src", file), source);
  return checkLayering(root);
}

test.each([
  ["packages/kernel", 'import "@echelon-lp/multilevel";', /against the layering/],
  ["packages/kernel", 'export * from "../../multilevel/src/index.js";', /by its name alone/],
  ["packages/kernel", 'import "@echelon-lp/linalg";', /does not list it/],
  ["packages/kernel", 'import "./testing/random.js";', /test code/],
  ["packages/multilevel", 'import "lodash/sum";', /no third-party code/],
  ["packages/formats", 'import { gunzipSync } from "zlib";', /outside Node/],
  ["packages/formats", 'const fs = await import("node:fs");', /outside Node/],
  ["packages/formats", 'import "mathjs";', /only the exact package/],
  ["packages/exact", "\nfunction f() { globalThis.console.warn(1); }", /index\.ts:2: .*neither prints/],
  ["packages/exact", "let count = 0;", /holds no state/],
  ["packages/unheard-of", "", /has no layer/],
  ["apps/cli", 'import highs from "highs";', /other solvers/],
  ["apps/demo", 'import "@echelon-lp/cli";', /nothing depends on an app/],
])("%s may not hold %j", (folder, source, fault) => {
  expect(faultsOf(folder, source)).toEqual([expect.stringMatching(fault)]);
});

test("a manifest may not depend on a higher layer", () => {
  const dependencies = { "@echelon-lp/kernel": "workspace:^" };
  expect(faultsOf("packages/linalg", "", { dependencies })).toEqual([expect.stringMatching(/package\.json: depends/)]);
});

test("lower layers, comments, tests and benchmarks pass", () => {
  const dependencies = { "@echelon-lp/linalg": "workspace:^" };
  const source = 'import "@echelon-lp/linalg";\n// import "node:fs"; console.log(1)';
  expect(faultsOf("packages/kernel", source, { dependencies })).toEqual([]);
  expect(faultsOf("packages/kernel", 'import "highs";', { file: "solve.test.ts" })).toEqual([]);
  expect(faultsOf("apps/bench", 'import "highs";')).toEqual([]);
});
