import { expect, test } from "vitest";
import { readPreface } from "./preface.js";

test("an opening comment is a title, prose and a list", () => {
  const text =
    "\\ Farm\n\\ Areas are\n\\ in hectares.\n\\\n\\ Note:\n\\ - wheat\n\\   pays\n\\ - rye too\nMax x\n\\ later";
  const { title, paragraphs, titleEnd, end } = readPreface(text);
  expect(title).toBe("Farm");
  expect(paragraphs.map(({ text, isListItem }) => [text, isListItem])).toEqual([
    ["Areas are in hectares.", false],
    ["Note:", false],
    ["wheat pays", true],
    ["rye too", true],
  ]);
  expect([text.slice(0, titleEnd), text.slice(end)]).toEqual(["\\ Farm", "\nMax x\n\\ later"]);
});

test("a block comment or a later comment is no preface", () => {
  expect(readPreface("\\* PuLP *\\\nMax x")).toBeUndefined();
  expect(readPreface("Max x\n\\ note")).toBeUndefined();
});
