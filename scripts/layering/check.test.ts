import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkLayering } from "./check.js";

/** The faults of a workspace of one package, whose `src` holds `files`. */
function faultsOfTree(files, folder = "packages/kernel", manifest = {}) {
  const root = mkdtempSync(join(tmpdir(), "echelon-layering-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const path of ["packages", "apps", "scripts"]) mkdirSync(join(root, path));
  for (const [file, text] of Object.entries({ ...files, "../package.json": JSON.stringify(manifest) })) {
    const path = join(root, folder, "src", file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return checkLayering(root).map((fault) => fault.replaceAll(`${folder}/src/`, ""));
}

function faultsOf(folder, source, { dependencies = {}, file = "index.ts" } = {}) {
  return faultsOfTree({ [file]: source }, folder, { dependencies });
}

const uses = (...paths) => paths.map((path) => `import "${path}.js";`).join(" ");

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
  ["packages/formats", 'import "@echelon-lp/multilevel/internal";', /against the layering/],
  ["packages/mip", 'import "@echelon-lp/model";', /against the layering/],
  ["apps/cli", 'import "@echelon-lp/kernel/src/solve.js";', /entries are its name and .internal/],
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

test("a package may import the internal entry of a lower one, which must export it", () => {
  const dependencies = { "@echelon-lp/kernel": "workspace:^" };
  expect(faultsOf("packages/model", 'import "@echelon-lp/kernel/internal";', { dependencies })).toEqual([]);
  expect(faultsOfTree({ "internal.ts": "" })).toEqual([expect.stringContaining('must list "./internal"')]);
  expect(faultsOfTree({ "internal.ts": "" }, "packages/kernel", { exports: { "./internal": {} } })).toEqual([]);
});

describe("a circle of files", () => {
  test.each([
    'import { a } from "./a.js";',
    'import type { A } from "./a.js";',
    'export type * from "./a.js";',
    'export * as a from "./a";',
    'type A = import("./a.js").A;',
    'const load = () => import("./a.js");',
  ])("is closed by %s", (source) => {
    expect(faultsOfTree({ "a.ts": uses("./b"), "b.tsx": uses("./c"), "c.ts": source }, "apps/demo")).toEqual([
      "a.ts: is in a circle of files: a.ts -> b.tsx -> c.ts -> a.ts",
    ]);
  });

  test("is found in test code and in the scripts, and each is named once", () => {
    const pair = (folder) => ({ [`${folder}/a.ts`]: uses("./b"), [`${folder}/b.ts`]: uses("./a") });
    const faults = faultsOfTree({ ...pair("testing"), ...pair("../../../scripts") });
    expect(faults.map((fault) => fault.split(":")[0])).toEqual(["testing/a.ts", "scripts/a.ts"]);
  });

  test("is not two ways to one file", () => {
    expect(faultsOfTree({ "a.ts": uses("./b", "./c"), "b.ts": uses("./c"), "c.ts": "" })).toEqual([]);
  });
});

describe("a circle of folders", () => {
  test.each(["", "outer/"])("is named with the imports that make it, in src/%s", (outer) => {
    const files = {
      "a/one.ts": uses("../b/one"),
      "a/two.ts": "",
      "b/one.ts": "",
      "b/deep/two.ts": uses("../../a/two"),
    };
    expect(faultsOfTree(Object.fromEntries(Object.entries(files).map(([file, text]) => [outer + file, text])))).toEqual(
      [
        [
          `${outer}a: is in a circle of folders: a -> b -> a`,
          `  ${outer}a/one.ts:1 imports ${outer}b/one.ts`,
          `  ${outer}b/deep/two.ts:1 imports ${outer}a/two.ts`,
        ].join("\n"),
      ],
    );
  });

  test("is not made by the files beside the folders, or by tests", () => {
    const files = {
      "index.ts": uses("./a/one"),
      "types.ts": "",
      "a/one.ts": uses("../types", "../b/one"),
      "b/one.ts": "",
    };
    expect(faultsOfTree({ ...files, "b/one.test.ts": uses("../a/one") })).toEqual([]);
  });
});

describe("a folder with an index", () => {
  const files = {
    "a/index.ts": uses("./one", "./deep/index"),
    "a/one.ts": "",
    "a/deep/index.ts": "",
    "a/deep/two.ts": "",
  };

  test.each([
    ["main.ts", "./a/one", "a/index.ts"],
    ["ab/main.ts", "../a/one", "a/index.ts"],
    ["main.ts", "./a/deep/index", "a/index.ts"],
    ["a/main.ts", "./deep/two", "a/deep/index.ts"],
  ])("%s may not import %s", (file, path, index) => {
    expect(faultsOfTree({ ...files, [file]: uses(path) })).toEqual([expect.stringContaining(`go through ${index}`)]);
  });

  test("is open through its index, from within, and to tests", () => {
    const others = { "main.ts": uses("./a/index"), "a/deep/three.ts": uses("../one"), "a.test.ts": uses("./a/one") };
    expect(faultsOfTree({ ...files, ...others })).toEqual([]);
  });
});
