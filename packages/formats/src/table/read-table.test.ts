import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { identifyFile, readModel, writeModel, writeWorkbook } from "../index.js";
import { refusal } from "../testing/describe.js";
import { meaning, models } from "../testing/models.js";
import { CSV } from "../testing/samples.js";

const SAME = readModel(`Level ministry
  Controls x1 x2
  Maximize -5 x1 + x2 + 2 x3
  Concessions x1 = 10%
Subject To
  budget: x1 + x2 <= 4
Level plant
  Controls x3
  Maximize -x2 + 2 x3
Subject To
  c1: 3 x1 + 2 x2 + 1.5 x3 <= 6
Bounds
  x2 >= -2
  x3 <= 5
Generals x3
End`).model;

it.each([
  ["as it is", CSV],
  ["with tabs, and a title that opens like LP text", `Max profit\n${CSV.replaceAll(",", "\t")}`],
  [
    "with semicolons and decimal commas",
    `sep=;\r\n${CSV.replaceAll(",", ";").replace(".", ",").replaceAll("\n", "\r\n")}`,
  ],
  ["with every cell in quotes", CSV.replace(/[^,\n]+/g, '"$&"')],
  [
    "with empty rows and columns, captions and spaces",
    `\n${CSV.replace(/^(?=.)/gm, ",")
      .replaceAll(",", ", ,")
      .replaceAll("\n", "\n,,\nsome words\n")}`.replace("some words", ""),
  ],
  [
    "in other letter cases",
    CSV.replace(/Sense|Limit|Level|Owner|Lower|Upper|Integer|max|yes|(?<=,)plant/g, (word) => word.toUpperCase()),
  ],
  ["with notes", CSV.replace("Level", "Level,Notes").replace("6,", '6,,"two\nlines, #N/A"')],
])("a table is read %s", (_, text) => {
  const { model, format, warnings } = readModel(text);
  expect([format, warnings]).toEqual(["csv", []]);
  expect({ ...model, name: undefined }).toEqual(SAME);
});

it("needs no owners for one objective, and takes a second limit, a constant and binaries", () => {
  const text = "Name,a,b,Sense,Limit,Constant\n,1,2,min,,7\nr,1,1,>=\nr,,,≤,3\nInteger,binary,no\nLower,,free";
  expect(readModel(text).model).toEqual({
    variables: { a: { max: 1, integer: true }, b: { min: null } },
    levels: [{ sense: "min", controls: ["a", "b"], objective: { a: 1, b: 2 }, constant: 7 }],
    constraints: [{ name: "r", terms: { a: 1, b: 1 }, min: 0, max: 3 }],
  });
});

describe("numbers", () => {
  const table = (delimiter, ...cells) =>
    [
      ["", ...cells.map((_, j) => `x${j}`), "Sense", "Limit"],
      ["cost", ...cells.map((cell) => `"${cell}"`), "min"],
    ]
      .map((row) => row.join(delimiter))
      .join("\n");

  it.each([
    [",", ["1,250", "0.5", "1.250"], [1250, 0.5, 1.25]],
    [",", ["1.250", "0,5", "1,250"], [1250, 0.5, 1.25]],
    [";", ["1,250", "1.000.000"], [1.25, 1e6]],
    ["\t", ["1\u202f250", "1'250", "1,00,000"], [1250, 1250, 1e5]],
    [";", ["7 %", "−1,5E-03", "-1.200,50 €"], [0.07, -0.0015, -1200.5]],
    [",", ["$5", "-$1,200.50", "$-2", "+.5"], [5, -1200.5, -2, 0.5]],
  ])("between %j, %j are %j", (delimiter, cells, values) => {
    const { model, warnings } = readModel(table(delimiter, ...cells));
    expect([Object.values(model.levels[0].objective), warnings]).toEqual([values, []]);
  });

  it.each([
    [",", "1.125"],
    [";", "1,125"],
  ])("between %j, %s alone is a decimal, with a warning", (delimiter, cell) => {
    const { model, warnings } = readModel(table(delimiter, cell));
    expect([model.levels[0].objective.x0, warnings]).toMatchObject([1.125, [{ path: "cell B2" }]]);
  });

  it.each([
    [",", ["2", "1,250"], "may be 1250 or 1.25"],
    [",", ["2", "1.000"], "may be 1000 or 1"],
    [";", ["2", "1.125"], "may be 1125 or 1.125"],
    ["\t", ["2", "1.125"], "write 1125, or 1.1250"],
    [";", ["2.5", "12.000"], "may be 12000 or 12"],
    [";", ["1,5", "2.5"], 'and "1,5" in B2 have different decimal marks'],
    ...["1/2", "1.5.2024", "1 2", "(5)", "-", "2d1", "1,2,3"].map((cell) => [",", ["2", cell], "expected a number"]),
    ...["#DIV/0!", "#NV", "Err:502"].map((cell) => [",", ["2", cell], `error value ${cell}`]),
    [",", ["2", "inf"], "must be finite"],
  ])("between %j, %j are refused", (delimiter, cells, reason) => {
    expect(refusal(table(delimiter, ...cells))).toMatchObject({
      path: "cell C2",
      reason: expect.stringContaining(reason),
    });
  });
});

it.each([
  ["x2,x3", "x2,x2", "D1", "already a variable"],
  ["Level", "Levle", "G1", 'did you mean "Level"'],
  ["Level", "Level,x4", "H1", "variables go before"],
  [",x1,x2", ",,x2", "B2", "no heading"],
  ["plant,,,", "plnat,,,", "D2", 'did you mean "plant"'],
  ["plant,,,", ",,,", "D2", "no owner"],
  ["2,max,,", "2,max,3,", "F3", "takes nothing"],
  ["plant,,-1", "ministry,,-1", "A4", "already a level"],
  ["c1,", "budget,", "A6", "already a row"],
  ["<=,6", ",6", "E6", "this row needs"],
  ["<=,6", "<>,6", "E6", 'found "<>"'],
  ["<=,6", ">=,inf", "F6", "infinite limit"],
  ["<=,6,", "<=,6,000,", "G6", "no level is called"],
  ["Upper,,,5", "Upper,1,000,,5", "E8", 'found "5"'],
  ["Upper,,,5", "Upper,1,000,,", "A8", "more cells than the header"],
  ["Upper", "Uper", "E8", 'did you mean "Upper"'],
  ["Upper", "Lower", "A8", "already a row"],
  ["yes", "maybe", "D9", '"binary"'],
  ["10%", "110%", "B10", "to 100%"],
  [/^/, "Upper,1,2\n", "A1", "under the header"],
])("with %j as %j, it is refused at %s", (right, wrong, cell, reason) => {
  expect(refusal(CSV.replace(right, wrong))).toMatchObject({
    path: `cell ${cell}`,
    reason: expect.stringContaining(reason),
  });
});

it.each([
  ["x,y,Sense,Limit\n1,2,max\n3,4,<=,5", "a name or a coefficient"],
  [",x,Total,Sense,Limit\ngain,1,0,max", 'if "Total" is a variable'],
  [",x,Constant,Sense,Limit\ngain,1,5,max", 'behind "Sense"'],
  [",x,Sense,Limit\nr,1,<=,5", "no objective"],
  [',x,Sense,Limit\n"r,1,max', "closing quote"],
  ["a,b\n1,2", "found no table"],
])("%j is refused", (text, reason) => {
  expect(refusal(text, { fileName: "plan.csv" }).reason).toContain(reason);
});

it("shows the cell in its line", () => {
  const { message, excerpt } = refusal('"two\nlines"\n,x,y,Sense,Limit\n"a,b",1,"t""wo",max', { fileName: "plan.csv" });
  expect(message).toBe('plan.csv:4:9: cell C3: expected a number, found "t"wo"');
  expect(excerpt).toBe('4 | "a,b",1,"t""wo",max\n  |         ^^^^^^^');
});

it("leaves other formats alone, whatever their variables are called", () => {
  expect(identifyFile("Level a\nControls x,sense,limit\nMax x\nEnd").format).toBe("mlp");
});

describe("writing", () => {
  const writers = {
    csv: (model) => writeModel(model, "csv").text,
    tsv: (model) => writeModel(model, "tsv").text,
    xlsx: (model) => writeWorkbook(model).bytes,
  };
  const isHeld = (model) => !/"\s|\s"|\\[bfnrtu]|[\p{C}\u2028\u2029]/u.test(JSON.stringify(model));
  const sideBySide = (model) => ({
    ...model,
    levels: model.levels.map((level, p) => ({ ...level, alongside: p === 2, constraints: level.constraints.slice(1) })),
    constraints: model.levels.flatMap((level) => level.constraints.slice(0, 1)),
  });

  it.each(Object.keys(writers))("%s gives the same model to the last bit", (format) => {
    const property = fc.property(models(3).filter(isHeld).map(sideBySide), (model) => {
      const back = readModel(writers[format](model));
      expect([meaning(back.model), back.warnings.filter(({ reason }) => !/negative/.test(reason))]).toEqual([
        meaning(model),
        [],
      ]);
    });
    fc.assert(property, { seed: 8, numRuns: 60 });
  });

  it.each(Object.keys(writers))("%s keeps names that look like formulas, keywords or markup", (format) => {
    const controls = ["=1+1", "-x", "'@a", "Sense", "Limit", "Total", "<a&b>", "_x0041_", "1,5"];
    const constraints = ["Upper", "Owner"].map((name) => ({ name, terms: { "-x": 1.125 }, max: 1 }));
    const model = { name: "@plan", levels: [{ name: "+top", sense: "min", controls, objective: {} }], constraints };
    const written = writers[format](model);
    expect(readModel(written)).toMatchObject({ model, warnings: [] });
    if (format !== "xlsx") expect(written).not.toMatch(/(?:^|[,\t])"?[=+\-@]/m);
  });

  it.each([" x", "a\nb", "#N/A"])("refuses the name %j", (name) => {
    const model = { levels: [{ sense: "min", controls: [name], objective: {} }] };
    expect(() => writeModel(model, "csv")).toThrow("a table cannot hold the name");
  });

  it("refuses a name that would be taken for the header", () => {
    const model = { levels: [{ sense: "min", controls: ["a;sense;limit"], objective: {} }] };
    expect(() => writeModel(model, "csv")).toThrow("reads like its header");
  });

  it.each(["%PDF-1", "```", "sep=;", "{\\rtf", "=sum", "# 1", '5" pipes'])("keeps the title %j", (name) => {
    const model = { name, levels: [{ sense: "min", controls: ["x"], objective: { x: 1 } }] };
    for (const format of ["csv", "tsv"]) {
      expect(readModel(Buffer.from(writeModel(model, format).text)).model.name).toBe(name);
    }
  });

  it("refuses more variables than a sheet has columns", () => {
    const controls = Array.from({ length: 16_381 }, (_, j) => `x${j}`);
    expect(() => writeWorkbook({ levels: [{ sense: "min", controls, objective: {} }] })).toThrow("16,384 columns");
  });
});

it("warns where a binary variable overrides its bound", () => {
  const { model, warnings } = readModel(",x,Sense,Limit\n,1,max\nUpper,5\nInteger,binary");
  expect(model.variables).toEqual({ x: { max: 1, integer: true } });
  expect(warnings).toMatchObject([{ path: "cell B4", reason: expect.stringContaining("between 0 and 1") }]);
});

it("warns of an empty limit, which may have been forgotten", () => {
  const { model, warnings } = readModel(",x,Sense,Limit\n,1,max\ncap,1,<=,\nlow,1,>=,0");
  expect(model.constraints[0].max).toBe(0);
  expect(warnings).toMatchObject([{ path: "cell D3", reason: "an empty limit is read as 0" }]);
});

it("lists the property rows where a row has no sense and an unknown name", () => {
  expect(refusal(",x,Sense,Limit\n,1,max\nAt most,5").reason).toContain('one of the names "Owner", "Lower", "Upper"');
});
