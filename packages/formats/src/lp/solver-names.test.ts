import { describe, expect, it } from "vitest";
import { refusal, summary } from "../testing/describe.js";

const GUROBI = "\\ Model demo\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n";
const CPLEX = "\\ENCODING=ISO-8859-1\n\\Problem name: demo\n\n";

function expectOneName(opening, name) {
  const rows = ` ${name}_cap: ${name} + y <= 4\n d: y - 2 ${name} >= -1e+03`;
  expect(
    summary(`${opening}Maximize\n obj: 3 ${name} + y\nSubject To\n${rows}\nBounds\n -1 <= ${name} <= 5\nEnd\n`),
  ).toEqual({
    objective: `max 3 ${name}, 1 y`,
    rows: [`${name}_cap: 1 ${name}, 1 y [-inf, 4]`, `d: -2 ${name}, 1 y [-1000, inf]`],
    bounds: [`${name} [-1, 5]`],
    columns: [name, "y"],
    warnings: [],
  });
}

const PUNCTUATED = ["a;1", "a;b;", "(red,blue)_mix#1", "(1,2)_x", "(a)b", ";a", ",a", "/a", "a/", "a,", "a&b!?@`|~"];

describe("a name is kept whole", () => {
  it.each(PUNCTUATED)("in any file: %s", (name) => expectOneName("", name));

  it.each([...PUNCTUATED, "(1)", "(1,2)", "(y)", "y/2", "abs(y)", '"a', ")a", "%a", "#a"])("from CPLEX: %s", (name) =>
    expectOneName(CPLEX, name),
  );

  it.each([
    ...PUNCTUATED,
    ...["buy_2024-01", "y-1", "a+b", "R1*", "a^2", "a<=b", "a->b", "t:1", "2nd", "2024-01", "[a]", "x[a*b]", "x(a-b)"],
    ...["x[New York,a-b]", "max-flow", "y/2", "a\\b", "C++"],
  ])("from Gurobi: %s", (name) => expectOneName(GUROBI, name));
});

describe("a solver's file that was edited", () => {
  const edited = (opening, row) => `${opening}Maximize\n x + y\nSubject To\n ${row}\nEnd`;

  it.each(["c: 2x+2y<=4", "c: 2 (x + y) <= 4", "c: 4/2 x + 2 y <= 4;"])("is read as typed text with %j", (row) => {
    for (const opening of [GUROBI, CPLEX])
      expect(summary(edited(opening, row.replace("(x + y)", "( x + y )"))).rows).toEqual(["c: 2 x, 2 y [-inf, 4]"]);
    expect(summary(edited(CPLEX, row)).rows).toEqual(["c: 2 x, 2 y [-inf, 4]"]);
  });

  it.each(["c: x+y <= 4", "c: 3x + y <= 4", "c: x <= 1/2"])("is refused with %j, which has two readings", (row) => {
    expect(refusal(edited(GUROBI, row)).reason).toContain("one name, as Gurobi reads it, or several terms");
  });

  it("still has its quadratic terms refused", () => {
    for (const opening of [GUROBI, CPLEX]) {
      expect(refusal(edited(opening, "q: [ x ^2 + x * y ] <= 4")).reason).toContain("quadratic");
    }
  });
});

it.each([
  ["Maximize\n 5 load + 5 load\nSubject To\n a: load <= 10\nEnd"],
  ["Maximize\n load\nSubject To\n a: load <= 10\nBounds\n load <= 7\n load <= 2\nEnd"],
])("two columns with one name are suspected in a solver's %j", (text) => {
  for (const opening of [GUROBI, CPLEX]) {
    expect(summary(opening + text).warnings).toEqual([expect.stringMatching(/^"load" .* two columns one name/)]);
  }
  expect(summary(text).warnings).toEqual([]);
});

it("a colon in Gurobi's objective is part of a name", () => {
  expect(summary(`${GUROBI}Maximize\n  3 t:1 + y\nSubject To\n c: t:1 + y <= 4\nEnd`).objective).toBe("max 3 t:1, 1 y");
});

it("a slip in typed text is reported as such, although CPLEX's rules would read further", () => {
  const { line, reason } = refusal("max x + y\nst\n x <= 3 (labour)\n x, y >= 0\nend");
  expect([line, reason]).toEqual([3, expect.stringContaining("row's number or title")]);
});

it("Gurobi's opening comment is known after a paste from a web page", () => {
  expectOneName(GUROBI.replaceAll(" ", "\u00a0").replace("-", "–"), "buy_2024-01");
});

it("a semicolon still ends a typed row", () => {
  expect(summary("max x + y\nst\n x <= y;y <= 3\nend").rows).toEqual(["c1: 1 x, -1 y [-inf, 0]", "c2: 1 y [-inf, 3]"]);
});
