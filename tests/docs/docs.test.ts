// The READMEs and the manual show only what works.
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readModel } from "@echelon-lp/formats";
import { expect, onTestFinished, test } from "vitest";
import { repositoryRoot } from "../../scripts/workspace.js";
import { fencedBlocks, pages, readPage } from "./blocks.js";
import { brokenLinks, mappedPaths } from "./links.js";
import { outputOf } from "./output-of.js";
import { runModule } from "./run-module.js";
import { exchanges, lines, matches } from "./transcript.js";

const blocks = pages().flatMap(fencedBlocks);
const written = (language) => blocks.filter((block) => block.language === language);

/** Stands in for the repository's root, so that an example which writes a file leaves nothing behind. */
function scratchRoot() {
  const folder = mkdtempSync(join(tmpdir(), "echelon-docs-"));
  cpSync(join(repositoryRoot, "examples"), join(folder, "examples"), { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("the pages hold examples of each kind", () => {
  expect(["js", "mlp", "console"].filter((language) => written(language).length === 0)).toEqual([]);
});

test.each(written("js"))("the module at $place prints what it shows", ({ code }) => {
  const { shown, printed } = runModule(code, scratchRoot());
  expect(printed).toEqual(shown);
});

test.each(written("mlp"))("the model at $place is read", ({ code }) => {
  expect(readModel(code, { fileName: "example.mlp" }).model.levels).not.toHaveLength(0);
});

test.each(written("console"))("the commands at $place print what they show", ({ code }) => {
  const cwd = scratchRoot();
  const variables = { NODE: process.execPath, MAIN: join(repositoryRoot, "apps/cli/dist/main.cjs") };
  for (const { command, shown } of exchanges(code)) {
    const script = `echelon() { "$NODE" "$MAIN" "$@"; }\nexec 2>&1\n${command}\nexit 0`;
    const printed = lines(outputOf("sh", ["-c", script], cwd, variables));
    expect(matches(shown, printed) ? shown : printed, command).toEqual(shown);
  }
});

test.each(pages())("the links in %s lead to files and headings", (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test("a link to a missing file or heading is caught", () => {
  const text = "[a](#install) [b](#instal) [c](docs/methods.md#the-rule-paper) [d](docs/methods.md#rule) [e](none.md)";
  expect(brokenLinks("README.md", text)).toEqual(["#instal", "docs/methods.md#rule", "none.md"]);
});

test("the architecture's maps name files and folders that exist", () => {
  const paths = mappedPaths("docs/architecture.md");
  expect(paths).toContain("packages/kernel/src/engine/");
  expect(paths.filter((path) => !existsSync(join(repositoryRoot, path)))).toEqual([]);
});

test("the tutorial shows the model that it solves", () => {
  const [{ code }] = fencedBlocks("docs/tutorial.md").filter(({ language }) => language === "mlp");
  expect(readModel(code).model).toEqual(readModel(readPage("examples/river.mlp")).model);
});

test("an example that shows the wrong output is caught", () => {
  const code = "for (const k of [1, 2]) console.log(k); // => 1 2\nconsole.log(3);\nconsole.log([4]); // => [ 5 ]";
  expect(runModule(code, scratchRoot())).toEqual({ shown: ["1 2", "[ 5 ]"], printed: ["1 2", "[ 4 ]"] });
  expect(matches(["a", "...", "d"], ["a", "b", "c", "d"])).toBe(true);
  expect(matches(["a", "...", "c"], ["a", "b", "c", "d"])).toBe(false);
  expect(matches(["a"], ["a", "b"])).toBe(false);
});
