import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, onModel } from "../testing/run.js";

const LEADER = "Level office\n Controls quota\n Minimize quota + 3 a\n";
const REST = "Maximize a\nSubject To\n line: 2 a + 5.55e-17 quota <= 13\n cap: a + quota <= 9\nEnd\n";
const TWO_LEVELS = `${LEADER}Level plant\n Controls a\n ${REST}`;
const WARNING =
  'warning: The coefficient 5.55e-17 of "quota" in row "line" looks like a rounding residue and is read as 0.';

const warnings = ({ stdout, stderr }) => `${stdout}${stderr}`.split("\n").filter((line) => line.includes("looks like"));

test.each([
  ["solve", TWO_LEVELS, []],
  ["solve", TWO_LEVELS, ["--method", "stackelberg"]],
  ["solve", REST, []],
  ["solve", REST, ["--method", "stackelberg"]],
  ["solve", TWO_LEVELS, ["--exact"]],
  ["compare", TWO_LEVELS, []],
  ["sweep", TWO_LEVELS, []],
  ["sweep", TWO_LEVELS, ["--csv"]],
])("%s warns once of a residue (case %#)", (command, model, flags) => {
  expect(warnings(onModel(command, model, ...flags))).toEqual([WARNING]);
});

test("check warns once of a residue", () => {
  const point = join(folderWith({ "point.json": '{ "quota": 0, "a": 6.5 }' }), "point.json");
  expect(warnings(onModel("check", TWO_LEVELS, point))).toEqual([WARNING]);
});

test("--exact says which model it proves", () => {
  const { status, words } = onModel("solve", TWO_LEVELS, "--exact");
  expect([status, words]).toEqual([0, expect.stringContaining("residues read as 0, not for the model as written")]);
});

test("convert keeps a residue, with no warning", () => {
  const { stdout, stderr } = onModel("convert", TWO_LEVELS, "-", "--to", "mlp");
  expect([stdout, stderr]).toEqual([expect.stringContaining("5.55e-17 quota"), ""]);
});
