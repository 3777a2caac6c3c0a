import { expect, it } from "vitest";
import { readPoint } from "../index.js";

it("reads numbers, strings and fractions by any name", () => {
  const point = readPoint(Buffer.from('\ufeff{ "values": 1, "y": "-7/2", "__proto__": "0.5" }', "utf16le"));
  expect(Object.entries(point)).toEqual([
    ["values", 1],
    ["y", -3.5],
    ["__proto__", 0.5],
  ]);
});

it("takes the values of a whole result", () => {
  expect(readPoint('{ "status": "optimal", "values": { "x": 2 } }')).toEqual({ x: 2 });
});

it.each([
  ['{\n "x": "1/0" }', "p.json:2:2: x: expected a finite number"],
  ['{ "x": null }', "x: expected a finite number, found null"],
  ["[1, 2]", "expected values by variable"],
])("refuses %j", (text, message) => {
  expect(() => readPoint(text, { fileName: "p.json" })).toThrow(message);
});
