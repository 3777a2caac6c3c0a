import { expect, it } from "vitest";
import { summary } from "../testing/describe.js";

const warningsOf = (lines) => summary(`Maximize steel + x1\nSubject To\n c: steel + x1 <= 9\n${lines}\nEnd`).warnings;

it.each([
  ["#old: x1 <= 1", '"#old" is read as part of the model'],
  ["% old: x1 <= 1", '"% old" is read as part of the model'],
  ["#2: x1 <= 1", '"#2" is read as part of the model'],
  ["x1, steel >= 0\ninteger", "no variable is declared integer"],
  ["!old: x1 <= 1", '"!old" is read as part of the model'],
  ["REM old: x1 <= 1", '"REM old" is read as part of the model'],
  ["; old: x1 <= 1", '"; old:" is read as part of the model'],
  ["-- x1 <= 1", '"-- x1" is read as part of the model'],
  ["#x1 + steel <= 1", '"#x1" is read as part of the model'],
  ["Bounds\n#old: x1 <= 1", '"#old" is read as part of the model'],
  ["\\*old*\\ b: x1 <= 1", "the comment before it runs to the end of the line"],
  ["d: x1 \\* + 2 *\\ <= 1", "the comment before it runs to the end of the line"],
  ["x1, ..., steel <= 1", '"..." is read as one variable'],
  ["d: x1 + … + steel <= 1", '"…" is read as one variable'],
  ["x1..x3 <= 1", '"x1..x3" is read as one variable'],
  ["Bounds\n stel <= 1", '"stel" is a new variable, in no row or objective; did you mean "steel"?'],
  ["Free\n x2", '"x2" is a new variable'],
  ["steal free", '"steal" is a new variable'],
  ["d: buy_2024-01 + x1 >= 1", '"buy_2024-01" is read as the subtraction "buy_2024 - 01"'],
  ["d: 2 New-York + x1 >= 1", '"New-York" is read as the subtraction'],
  ["d: to-x1 >= 1\ne: to-x1 <= 3", '"to-x1" is read as the subtraction'],
])("%j draws a warning", (lines, reason) => {
  expect(warningsOf(lines)).toEqual([expect.stringContaining(reason)]);
});

it.each([
  "# old: x1 <= 1",
  "\\* note *\\ \\ more\n x1 <= 1",
  "d: steel-x1 <= 1",
  "d: x1-1 <= 1",
  "d: x1-slack = 1",
  "d: y-2x1 <= 1\ne: y-3steel <= 2",
  "d: a..b + x1 <= 1",
  '"#1st": x1 <= 1',
])("%j draws none", (lines) => {
  expect(warningsOf(lines)).toEqual([]);
});

it("a unit is suspected in a lone level, unless it is among its controls", () => {
  const text = (controls) => `Level shop\n${controls} Maximize x\nSubject To\n c: x <= 40 hours\nEnd`;
  expect(summary(text("")).warnings).toEqual([expect.stringContaining('"hours"')]);
  expect(summary(text("Controls x hours\n")).warnings).toEqual([]);
});

it("rows may all be numbered with #", () => {
  expect(summary("max x\nst\n#1: x <= 2\n#2: x >= 1\nend").warnings).toEqual([]);
});

it("a program may list a variable that the model does not use", () => {
  expect(summary("\\* Problem: P *\\\nMinimize\n z: x1\nSubject To\nBounds\n x2 <= 1\nEnd").warnings).toEqual([]);
});
