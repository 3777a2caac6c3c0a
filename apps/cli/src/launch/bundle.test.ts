import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { echelon, folderWith, MAIN, PAPER } from "../testing/run.js";
import { cachePath, loadBundle } from "./bundle.js";

/** The command without its saved bytecode, and without the file that holds mathjs. */
function bareCopy() {
  const folder = folderWith();
  for (const file of ["main.cjs", "program.cjs"]) copyFileSync(join(dirname(MAIN), file), join(folder, file));
  return join(folder, "main.cjs");
}

test("V8 accepts the bytecode that the build saved", () => {
  expect(loadBundle(dirname(MAIN)).script.cachedDataRejected).toBe(false);
});

test("the command works without that bytecode, and with bytecode that V8 refuses", () => {
  const main = bareCopy();
  const usual = echelon(["solve", PAPER]);
  expect(echelon(["solve", PAPER], { main })).toMatchObject({ status: 0, stdout: usual.stdout });
  writeFileSync(cachePath(dirname(main)), "not bytecode");
  expect(echelon(["solve", PAPER], { main })).toMatchObject({ status: 0, stdout: usual.stdout });
});

test("only --exact loads mathjs", () => {
  const source = (file) => readFileSync(join(dirname(MAIN), file), "utf8");
  expect(source("exact.cjs")).toContain("isFraction");
  expect(source("main.cjs") + source("program.cjs")).not.toContain("isFraction");
  expect(echelon(["solve", PAPER, "--exact"], { main: bareCopy() }).stderr).toMatch(/Cannot find module.*exact/);
});
