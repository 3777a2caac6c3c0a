import { describe, expect, it } from "vitest";
import { refusal, summary } from "../testing/describe.js";

const withRows = (rows) => `Maximize x + y\nSubject To\n${rows}\nEnd`;

describe("rows", () => {
  it.each([
    ["x - 1 >= 2", "1 x [3, inf]"],
    ["x <= y + 3", "1 x, -1 y [-inf, 3]"],
    ["2 <= x + y <= 4", "1 x, 1 y [2, 4]"],
    ["4 >= x + y - 1 >= -2", "1 x, 1 y [-1, 5]"],
    ["3 >= x + y", "1 x, 1 y [-inf, 3]"],
    ["2 x + 1 = x - y + 4", "1 x, 1 y [3, 3]"],
    ["3 x + 5 x <= 1", "8 x [-inf, 1]"],
    ["0.1 x + 0.2 x + 0.1 <= 0.4", "0.3 x [-inf, 0.3]"],
    ["3x + 3 * y <= 1", "3 x, 3 y [-inf, 1]"],
    ["2/3 x + y / 4 <= 1/2", `${2 / 3} x, 0.25 y [-inf, 0.5]`],
    ["+ 1e3 x - 1E-2y <= 1.e+1", "1000 x, -0.01 y [-inf, 10]"],
    [".5x + 2.y <= 1", "0.5 x, 2 y [-inf, 1]"],
    ["x * 3 + -2 y - - y <= - 4", "3 x, -1 y [-inf, -4]"],
    ["2 (x + 0.5 y - 1) - (1/2) y <= 3(1 - x)", "5 x, 0.5 y [-inf, 5]"],
    ["x =< 1", "1 x [-inf, 1]"],
    ["x => 1", "1 x [1, inf]"],
    ["x < 1", "1 x [-inf, 1]"],
    ["x > 1", "1 x [1, inf]"],
    ["x == 1", "1 x [1, 1]"],
    ["x < = 1", "1 x [-inf, 1]"],
    ["−2\u00a0x – 3·y ≤ −1", "-2 x, -3 y [-inf, -1]"],
    ["2 × x ≥ 1e−2", "2 x [0.01, inf]"],
    ["x <= 1e30", "1 x [-inf, inf]"],
    ["-inf <= x + y <= +Infinity", "1 x, 1 y [-inf, inf]"],
    ["x + \\* why *\\\ny <= 1 \\ and <= 2", "1 x, 1 y [-inf, 1]"],
    ["\\* two\nlines <= 3 *\\\nx <= 1;", "1 x [-inf, 1]"],
    ["\\*** banner ***\nx <= 1\n\\* done *\\", "1 x [-inf, 1]"],
    ["# note\n// note\nx /* note */ <= 1 # note", "1 x [-inf, 1]"],
    ["c1: <= 4", " [-inf, 4]"],
    ["c1: 0 x >= -1", " [-1, inf]"],
  ])("%j", (text, row) => {
    expect(summary(withRows(text))).toMatchObject({ rows: [`c1: ${row}`], columns: ["x", "y"], warnings: [] });
  });

  it.each([
    "end",
    "st",
    "max",
    "bounds",
    "free",
    "level",
    "1",
    "2nd",
    "#",
    "#1",
    "(3)",
    "row-1",
    "labour hours",
    "max hours",
    "a[1:2]",
    "cap-A[1]",
    "cap-A[New York]_2",
    "labour hours[1]",
    "R1*_cap[A,B]",
    "a+b",
    "a;1",
    "(red,blue)_cap#1",
  ])("a row called %s", (name) => {
    const { rows } = summary(withRows(`first: x <= 2\n ${name}: y <= 1\n last: x >= 1`));
    expect(rows).toEqual(["first: 1 x [-inf, 2]", `${name}: 1 y [-inf, 1]`, "last: 1 x [1, inf]"]);
  });

  it("renames a repeated row and keeps both", () => {
    const { rows, warnings } = summary(withRows("a: x <= 1\na: y <= 2"));
    expect(rows).toEqual(["a: 1 x [-inf, 1]", "a_2: 1 y [-inf, 2]"]);
    expect(warnings).toEqual([expect.stringContaining("an earlier row")]);
  });

  it("gives an unnamed row a name that no other has", () => {
    expect(summary(withRows("x <= 1\nc1: y <= 2")).rows).toEqual(["c1_: 1 x [-inf, 1]", "c1: 1 y [-inf, 2]"]);
  });
});

describe("line breaks", () => {
  it.each([
    "Maximize obj: 3 x + 2 y Subject To c1: x + 2 y <= 4 c2: - x + y >= - 1 c3: x <= y + 3 Bounds - 1 <= x <= 5 y free End",
    "min 3 x + 2 y + 1 st x + 2 y <= 4 c: 2 <= 3 x + y <= 4 bounds x <= 4 end",
  ])("may fall between any two words of %s", (line) => {
    const { warnings: _, ...whole } = summary(line);
    expect(whole.rows.length).toBeGreaterThan(1);
    const words = line.split(" ");
    for (let k = 1; k < words.length; k++) {
      const broken = `${words.slice(0, k).join(" ")}\n${words.slice(k).join(" ")}`;
      expect(summary(broken), broken).toMatchObject(whole);
    }
    expect(summary(words.join("\n"))).toMatchObject(whole);
  });

  it.each([
    ["x + y <= 4\n-x + y >= 1", ["1 x, 1 y [-inf, 4]", "-1 x, 1 y [1, inf]"]],
    ["x <= 4\ny <= 3", ["1 x [-inf, 4]", "1 y [-inf, 3]"]],
    ["x <= 4\n- x\n+ y <= 3", ["1 x [-inf, 4]", "-1 x, 1 y [-inf, 3]"]],
    ["x <= y\n- x + y >= 2", ["1 x, -1 y [-inf, 0]", "-1 x, 1 y [2, inf]"]],
    ["x <= y\n+ 3\ny >= 2", ["1 x, -1 y [-inf, 3]", "1 y [2, inf]"]],
    ["1 <= x <= 4\n-2 <= y <= 3", ["1 x [1, 4]", "1 y [-2, 3]"]],
    ["2 <= x\n+ y <= 4", ["1 x, 1 y [2, 4]"]],
    ["2 <= x + y\n3 <= y", ["1 x, 1 y [2, inf]", "1 y [3, inf]"]],
    ["x <= 4\nand y <= 3", ["1 x [-inf, 4]", "1 y [-inf, 3]"]],
    ["x <= 4, y <= 3; x >= 1", ["1 x [-inf, 4]", "1 y [-inf, 3]", "1 x [1, inf]"]],
  ])("tell the rows of %j apart", (text, rows) => {
    expect(summary(withRows(text)).rows).toEqual(rows.map((row, i) => `c${i + 1}: ${row}`));
  });

  it.each([
    ["2 <= x\n- y <= 4", /go on with the row above or begin a new one/],
    ["c: 2 <= x\n- y <= 4", /go on with the row above or begin a new one/],
    ["c: 2 <= x + 3\ny <= 4", /go on with the row above or begin a new one/],
    ["c: x <= 4\ny", /multiply the number .* or be a row with no relation/],
    ["c: x <= 4\nx + y\nd: y <= 1", /multiply the number .* or be a row with no relation/],
    ["c: x <= 4\ny nonnegative", /multiply the number .* or be a row with no relation/],
    ["c: x <= y + 4\nNotes", /multiply the number .* or be a row with no relation/],
    ["c: x <= 4\n>= 1", /second limit of the row above, or a row with no terms/],
  ])("are refused in %j, with both readings", (text, readings) => {
    expect(refusal(withRows(text))).toMatchObject({ line: 4, reason: expect.stringMatching(readings) });
  });

  it("may begin a row with no name and no terms", () => {
    expect(summary("Minimize\n obj: a\nst\n >= 0\n <= 2\n: a >= 1\nEnd")).toMatchObject({
      rows: ["c1:  [0, inf]", "c2:  [-inf, 2]", "c3: 1 a [1, inf]"],
      warnings: [],
    });
    expect(summary("minimize\nobj: a\nsubject to\na >= 1\n <= 0\nEnd").rows).toEqual([
      "c1: 1 a [1, inf]",
      "c2:  [-inf, 0]",
    ]);
  });

  it("need not come at all", () => {
    const terms = Array.from({ length: 50_000 }, (_, j) => `${j + 1} v${j}`).join(" + ");
    const { columns, rows } = summary(`max v0 st ${terms} <= 1 end`);
    expect(columns).toHaveLength(50_000);
    expect(rows[0].endsWith("50000 v49999 [-inf, 1]")).toBe(true);
  });
});

describe("a slip is never read in silence", () => {
  it.each([
    ["2,5 x <= 4", "decimals with a point"],
    ["x <= 1,000", "thousands with no separator"],
    ["x <= 1\u202f000", "thousands with no separator"],
    ["x <= 1 000", "the end of the row"],
    ["x <= 1.2.3", "the end of the row"],
    ["1_a + 2_a <= 4", "begins with a digit"],
    ["x + y) <= 4", "unmatched bracket"],
    ["a(x + z) <= 4", "unmatched bracket"],
    ["x <= 3 (2)", "row's number"],
    ["(2) x <= 3", "row's number"],
    ["x <= 3 (labour)", "row's number or title"],
    ["x y <= 4", 'expected "+", "-"'],
    ["x bin + y <= 4", 'expected "+", "-"'],
    ["3x 1 + y <= 4", 'found "1"'],
    ["x + <= 4", "a number or a variable"],
    ["x + y", "before"],
    ["x <=", "a number or a variable"],
    ["x <= 4 y <= 3", "two limits"],
    ["2 <= x >= 1", "two limits"],
    ["x <= 10%", 'found "%"'],
    ["x != 1", 'found "!"'],
    ["x ≠ 1", 'found "≠"'],
    ["x/2 + y <= 1", '"x / 2"'],
    ["1/0 x <= 1", "a divisor other than 0"],
    ["1e999 x <= 1", "must be finite"],
    ["x >= inf", "infinite limit"],
    ["x <= NaN", "not a number"],
    ["(x + y <= 1", '")"'],
    ['"x + y <= 1', "double quotes"],
  ])("%j is refused", (text, reason) => {
    expect(refusal(withRows(text))).toMatchObject({
      code: "invalid",
      line: 3,
      reason: expect.stringContaining(reason),
    });
  });

  it.each([
    ["x * y <= 1", "quadratic"],
    ["x^2 <= 1", "quadratic"],
    ["x + [ y ^ 2 ] <= 1", "quadratic"],
    ["(x + 1) * (y + 1) <= 1", "quadratic"],
    ["x² <= 1", "not linear"],
    ["abs(x) <= 1", "not linear"],
    ["|x| <= 1", "not linear"],
    ["1 / x <= 1", "not linear"],
    ["c: y = 1 -> x <= 1", "indicator"],
    ["c: y = 1 <-> x = 0", "indicator"],
    ["c: y = 1 <- x <= 1", "indicator"],
    ["c: y = 1 => x <= 1", "indicator"],
    ["c: y = 1 <=> x <= 1", "indicator"],
    ["c: y = 0 → x <= 1", "indicator"],
    ["c: y = 1\n -> x <= 1", "indicator"],
    ["y --> {x ≤ 1}", "indicator"],
    ["!y <--> {x ≤ 1}", "indicator"],
    ["y => {x ≤ 1}", "indicator"],
    ["[x, y] ∈ MathOptInterface.SOS1{Float64}([1.0, 2.0])", "SOS"],
    ["y semi-continuous", "semi-continuous"],
    ["y ∈ MathOptInterface.Semicontinuous{Float64}(1.0, 2.0)", "only sets"],
  ])("%j is not linear programming", (text, reason) => {
    expect(refusal(withRows(text))).toMatchObject({ code: "unsupported", reason: expect.stringContaining(reason) });
  });

  it.each([
    ["x + y <= 40 hours", '"hours" is read as a variable'],
    ["X + y <= 4", 'not the same variable as "X"'],
    ["x + y + 3e1 + e1 <= 4", "read as the number 30"],
    ["x + y + M1) <= 4", "with its bracket"],
    ["1. x <= 4\n2. y <= 3", "to number the row"],
    ["a: x <= 4\n - x + y\nc: y <= 1", "more of the right-hand side"],
    ["a: x <= y + 4\n x + y\nc: y <= 1", "more of the right-hand side"],
    ["x + y <= 4\n <= 5", "a new row with no terms"],
    ["-5 <= x <= 5", "stays non-negative"],
    ["x >= -5", "stays non-negative"],
    ["x + y + z/2 <= 4", "one name"],
  ])("%j draws a warning", (text, reason) => {
    expect(summary(withRows(text)).warnings).toEqual([expect.stringContaining(reason)]);
  });
});

describe("a name that begins with a digit", () => {
  it.each([
    ["max 1st + x\nst\n 1st + x <= 4", '"1st" is read as 1 times "st"'],
    ["max 3 x + 10a\nst\n 2 x + 10a <= 4", '"10a" is read as 10 times "a"'],
    ["max 2020sales + 2021sales\nst\n 2020sales <= 4", '"2020sales" is read as 2020 times "sales"'],
    ["max x + 01a\nst\n x + 01a <= 4", '"01a" is read as 1 times "a"'],
  ])("draws a warning in %j", (text, reason) => {
    expect(summary(`${text}\nend`).warnings).toEqual([expect.stringContaining(reason)]);
  });

  it.each(["3 2nd <= 4", "x <= 4\nBounds\n 2nd <= 4", "x <= 4\nBounds\n 0 <= 2nd", "x <= 4\nGeneral\n 2nd"])(
    "is refused for that reason in %j",
    (text) => expect(refusal(withRows(text)).reason).toContain("begins with a digit"),
  );

  it.each([
    "max 3x + 2y\nst\n 3x + 2y <= 4",
    "max 3x + 2 y\nst\n 2x + y <= 4",
    "max 3x + 5x\nst\n x <= 4",
    "max 3x + 2 y + 4z\nst\n x + y + 4z <= 4",
    "max 0.5x + 2 y\nst\n 0.5x + y <= 4",
  ])("is not suspected in %j", (text) => {
    expect(summary(`${text}\nend`).warnings).toEqual([]);
  });
});

describe("in a file from GLPK", () => {
  const fromGlpk = (objective, row) =>
    `\\* Problem: P *\\\nMinimize\n z: ${objective}\nSubject To\n r: ${row} >= 1\nEnd`;

  it("a name that stands twice in one sum may be two columns", () => {
    for (const text of [fromGlpk("+ a + 2 b + 3 a", "+ a + b"), fromGlpk("+ b", "+ a + b + 2 a")]) {
      expect(summary(text).warnings).toEqual([expect.stringMatching(/^"a" .* two columns/)]);
    }
    expect(summary(fromGlpk("+ a + b", "+ a + b")).warnings).toEqual([]);
  });
});
