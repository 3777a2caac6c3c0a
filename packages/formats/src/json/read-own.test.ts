import Ajv from "ajv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import schema from "../../model.schema.json";
import { readModel, writeModel } from "../index.js";
import { refusal } from "../testing/describe.js";
import { models } from "../testing/models.js";
import { JSON_MODEL } from "../testing/samples.js";
import { Source } from "../text/source.js";
import { parseJson } from "./parser.js";

const meetsSchema = new Ajv({ allowUnionTypes: true }).compile(schema);

describe("Echelon's JSON", () => {
  it("is the model itself", () => {
    expect(readModel(JSON_MODEL)).toEqual({ model: JSON.parse(JSON_MODEL), format: "json", warnings: [] });
  });

  it("may be pasted from JavaScript", () => {
    const pasted =
      "// plan\n{ $schema: 'x', levels: [{ sense: 'max', /* c */ controls: [“x”,], objective: { x: −1 }, }] };";
    expect(readModel(pasted).model).toEqual({ levels: [{ sense: "max", controls: ["x"], objective: { x: -1 } }] });
  });

  it.each(["MAX", "Maximize", "maximise"])("takes the sense %s", (sense) => {
    const level = { sense, controls: ["x"], objective: { x: 1 } };
    for (const written of [{ levels: [level] }, { sense, objective: { x: 1 } }]) {
      expect(readModel(JSON.stringify(written)).model.levels).toEqual([{ ...level, sense: "max" }]);
    }
  });

  it("may be the kernel's one-level model", () => {
    const text =
      '{ "sense": "max", "objective": { "x": 1 }, "constraints": [{ "terms": { "x": 1, "y": 1 }, "max": 2 }] }';
    expect(readModel(text).model.levels).toEqual([{ sense: "max", controls: ["x", "y"], objective: { x: 1 } }]);
    expect(refusal(text.replace('"max",', '"up",')).path).toBe("sense");
  });

  it.each([
    ['"levels"', '"levles"', "levles", 4, 'did you mean "levels"'],
    ['"controls": ["y"]', '"contorls": ["y"]', "levels[1].contorls", 7, 'did you mean "controls"'],
    ['"min": 3', '"mn": 3', "constraints[0].mn", 9, '"min"'],
    ['"sense": "min", "controls": ["y"]', '"controls": ["y"]', "levels[1].sense", 7, '"min" or "max"'],
    ['"y": -4', '"y": "-4"', "levels[0].objective.y", 5, "finite number"],
    ['"10%"', '"ten"', "levels[0].concessions.x", 6, "percentage"],
    ['"max": 10', '"max": true', "variables.y.max", 3, "finite number"],
  ])("refuses %s written as %s, and so does the schema", (right, wrong, path, line, reason) => {
    const text = JSON_MODEL.replace(right, wrong);
    expect(refusal(text)).toMatchObject({ path, line, reason: expect.stringContaining(reason) });
    expect(meetsSchema(JSON.parse(text))).toBe(false);
  });

  it.each([
    ['"x": 1, "y": 1', '"x": 1, "z[1]": 1', 'constraints[0].terms["z[1]"]', 9, "no owner"],
    ['"x": 1, "y": 1', '"x": 1, "x": 1', "constraints[0].terms", 9, "given twice"],
    ['["y"]', '["y", "x"]', "levels[1].controls[1]", 7, "two owners"],
    ['"y": -4', '"y": NaN', "levels[0].objective.y", 5, "finite number"],
    ['"y": -4', '"y": -4,5', "levels[0].objective", 5, "decimal point"],
    ['"constant": 2,', '"constant": 2', "levels[0]", 5, 'expected "," or "}"'],
    ["null", "nul", "variables.y.min", 3, 'did you mean "null"'],
    ['"min": 3 }]\n}', '"min": 3 }', "constraints", 9, "the end of the file"],
  ])("locates %s written as %s", (right, wrong, path, line, reason) => {
    expect(refusal(JSON_MODEL.replace(right, wrong))).toMatchObject({
      path,
      line,
      reason: expect.stringContaining(reason),
    });
  });

  it("is written as its schema describes it", () => {
    const property = fc.property(models(3), (model) => meetsSchema(JSON.parse(writeModel(model, "json").text)));
    expect(fc.check(property, { seed: 1, numRuns: 100 }).counterexample).toBeNull();
  });

  it("is parsed as JSON.parse does it", () => {
    const property = fc.property(fc.json({ stringUnit: "binary" }), (text) => {
      expect(JSON.stringify(parseJson(new Source(text, undefined)))).toBe(JSON.stringify(JSON.parse(text)));
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});
