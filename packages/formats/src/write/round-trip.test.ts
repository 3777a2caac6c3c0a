import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FormatError, readModel, writeModel } from "../index.js";
import { meaning, models } from "../testing/models.js";
import { MLP } from "../testing/samples.js";

const RUNS = { seed: 6, numRuns: 400 };

function throughFile(model, format) {
  const { text, aux, losses } = writeModel(model, format, { fileName: `plan.${format}` });
  const read = readModel(new TextEncoder().encode(text), { aux });
  expect(read.format).toBe(format);
  return { model: read.model, kinds: losses.map((loss) => loss.kind) };
}

/** Without what an aux file or the format cannot hold. */
function narrowed(model, holdsRow) {
  const levels = model.levels.map(({ concessions: _, ...level }, p) => ({
    ...level,
    constraints: level.constraints.filter(({ min, max }) =>
      min == null || max == null ? (min ?? max) != null : min === max || holdsRow(min, max),
    ),
    ...(p === 1 && {
      constant: 0,
      objective: Object.fromEntries(Object.entries(level.objective).filter(([name]) => level.controls.includes(name))),
    }),
  }));
  return { ...model, levels };
}

describe("reading what was written gives the same model to the last bit", () => {
  it.each(["json", "mlp"])("in %s, for any model", (format) => {
    const property = fc.property(models(4), (model) => {
      const back = throughFile(model, format);
      expect(meaning(back.model)).toEqual(meaning(model));
      expect(back.kinds).toEqual([]);
    });
    fc.assert(property, RUNS);
  });

  it.each([
    ["lp", () => false],
    ["mps", (min, max) => min < max && max - min < 1e20],
  ])("in %s, with an aux file for two levels", (format, holdsRow) => {
    const property = fc.property(models(2), (any) => {
      const model = narrowed(any, holdsRow);
      const back = throughFile(model, format);
      expect(meaning(back.model)).toEqual(meaning(model));
      expect(back.kinds.filter((kind) => kind !== "names")).toEqual([]);
    });
    fc.assert(property, RUNS);
  });

  it.each(["lp", "mps"])("in %s, or else a loss is reported", (format) => {
    const property = fc.property(models(2), (model) => {
      const back = throughFile(model, format);
      if (back.kinds.every((kind) => kind === "names")) expect(meaning(back.model)).toEqual(meaning(model));
      else expect(meaning(back.model)).not.toEqual(meaning(model));
    });
    fc.assert(property, RUNS);
  });

  it("for a two-sided row that runs over several lines", () => {
    const controls = Array.from({ length: 60 }, (_, j) => `variable_${j}`);
    const terms = Object.fromEntries(controls.map((name, j) => [name, j % 3 === 0 ? j + 2 : -j]));
    const model = {
      levels: [{ sense: "min", controls, objective: terms }],
      constraints: [
        { terms, min: -1, max: 2 },
        { terms, max: 3 },
      ],
    };
    const { model: back, warnings } = readModel(writeModel(model, "mlp").text);
    expect([meaning(back), warnings]).toEqual([meaning(model), []]);
  });
});

describe("writing", () => {
  const single = (extra) => ({ levels: [{ sense: "max", controls: ["x"], objective: { x: 1 } }], ...extra });

  it("lays out .mlp as a person would", () => {
    expect(writeModel(readModel(MLP).model, "mlp").text).toBe(MLP.slice(MLP.indexOf("Level")));
  });

  it.each(["RANGES", "SOS", "quadobj", "Indicators"])("gives a stand-in to the name %s, a heading of MPS", (name) => {
    const { text } = writeModel({ levels: [{ sense: "min", controls: [name], objective: { [name]: 1 } }] }, "mps");
    expect(text).toContain(`\n    _${name} `);
    expect(readModel(text).model.levels[0].controls).toEqual([name]);
  });

  it("splits a two-sided row for LP", () => {
    const { model, kinds } = throughFile(
      single({ constraints: [{ name: "r", terms: { x: 1 }, min: 1, max: 2 }] }),
      "lp",
    );
    expect(kinds).toEqual(["rows"]);
    expect(model.constraints).toEqual([
      { name: "r_min", terms: { x: 1 }, min: 1 },
      { name: "r_max", terms: { x: 1 }, max: 2 },
    ]);
  });

  it("reports a huge limit that becomes none, and refuses one that cannot", () => {
    const { model, kinds } = throughFile(single({ variables: { x: { max: 1e25 } } }), "mps");
    expect([model.variables, kinds]).toEqual([undefined, ["numbers"]]);
    expect(() => writeModel(single({ variables: { x: { min: 1e25 } } }), "mlp")).toThrow(/only JSON/);
  });

  it("reports what an aux file cannot hold", () => {
    const { levels, ...rest } = readModel(MLP).model;
    const model = { ...rest, levels: [levels[0], { ...levels[1], controls: ["x3", "x4"] }] };
    const { aux, losses } = writeModel(model, "mps", { fileName: "plan.mps" });
    expect(losses.map((loss) => loss.kind)).toEqual(["concessions", "objective"]);
    expect(aux).toContain("@MPS\nplan.mps\n");
  });

  it("warns of what other solvers will miss", () => {
    const named = { name: "café", levels: [{ ...single().levels[0], name: "shop" }] };
    expect(writeModel(single(), "mps").warnings).toEqual([expect.stringMatching(/MibS.*ignores OBJSENSE/)]);
    expect(writeModel(single(), "lp").warnings).toBeUndefined();
    expect(writeModel(named, "lp").warnings).toEqual([
      expect.stringContaining('"café"'),
      expect.stringContaining('"shop"'),
    ]);
  });

  it.each(["lp", "mps"])("refuses three levels in %s", (format) => {
    expect(() => writeModel(readModel(MLP).model, format)).toThrow(FormatError);
  });
});
