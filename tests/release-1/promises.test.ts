// What release 1 offered must stay, and more may be added. The lists in `stored/` were taken from its build, with the
// functions that this test uses. Never change them: a failure here is a break for users.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { echelon } from "../../apps/cli/src/testing/run.js";
import { repositoryRoot } from "../../scripts/workspace.js";
import { exportsOf } from "./exports.js";
import { commandResults, flagsIn, keysOf, libraryResults, STORED, stored } from "./results.js";

const promised = (name) => JSON.parse(stored(`${name}.json`));

/** What `found` lacks. Both hold words by name: a string of them in `promise`, and an array in `found`. */
function lacking(promise, found) {
  return Object.entries(promise).flatMap(([name, words]) =>
    words.split(" ").flatMap((word) => (found[name]?.includes(word) ? [] : `${name}: ${word}`)),
  );
}

const keysByName = (results) => Object.fromEntries(Object.entries(results).map(([name, one]) => [name, keysOf(one)]));

const exported = promised("exports");
const packages = Object.keys(exported);
const entries = packages.map((name) => join(repositoryRoot, "packages", name, "src/index.ts"));
const modules = await Promise.all(entries.map((entry) => import(entry)));

describe("the exports", () => {
  const { config } = ts.readConfigFile(join(repositoryRoot, "tsconfig.base.json"), ts.sys.readFile);
  const declared = exportsOf(entries, ts.parseJsonConfigFileContent(config, ts.sys, repositoryRoot).options);

  test.each(packages.map((name, k) => [name, k]))("of %s, with the members of each type", (name, k) => {
    expect(lacking(exported[name], declared[k])).toEqual([]);
    const values = Object.keys(exported[name]).filter((key) => exported[name][key].startsWith("(value)"));
    expect(values.filter((key) => modules[k][key] === undefined)).toEqual([]);
  });
});

test("the commands and their flags", () => {
  const commands = promised("commands");
  const flagsOf = (line) => flagsIn(echelon([...line.split(" ").slice(1), "--help"]).stdout);
  expect(lacking(commands, Object.fromEntries(Object.keys(commands).map((line) => [line, flagsOf(line)])))).toEqual([]);
});

test("the keys of the libraries' results", () => {
  expect(lacking(promised("library-keys"), keysByName(libraryResults(Object.assign({}, ...modules))))).toEqual([]);
});

test("the keys that --json prints", () => {
  const results = commandResults((args, input) => echelon(args, { input, cwd: STORED }).json);
  expect(lacking(promised("command-keys"), keysByName(results))).toEqual([]);
});

test("a key that has gone is caught, and a new one is not", () => {
  const found = keysByName({ solve: { status: "optimal", steps: [{ level: 2 }], nodes: undefined, added: 1 } });
  expect(lacking({ solve: "status steps.level steps.beta nodes", sweep: "points" }, found)).toEqual([
    "solve: steps.beta",
    "solve: nodes",
    "sweep: points",
  ]);
});
