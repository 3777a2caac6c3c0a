import { describe, expect, it } from "vitest";
import { readModel } from "../index.js";
import { refusal } from "../testing/describe.js";
import { MLP } from "../testing/samples.js";

const levelsOf = (text) => readModel(text).model.levels;

describe("levels", () => {
  it("are read with their controls, objectives and concessions", () => {
    expect(readModel(MLP)).toEqual({
      format: "mlp",
      warnings: [],
      model: {
        variables: { x4: { max: 2 } },
        levels: [
          {
            name: "ministry",
            sense: "max",
            controls: ["x1", "x2"],
            objective: { x1: -5, x2: 1, x3: 2, x4: 3 },
            concessions: { x1: 0.25 },
          },
          {
            name: "région",
            sense: "max",
            controls: ["x3"],
            objective: { x1: 6, x2: 2, x3: -3, x4: 1 },
            concessions: { x3: "10%" },
          },
          { name: "plant", sense: "max", controls: ["x4"], objective: { x2: -1, x3: 2, x4: 3 } },
        ],
        constraints: [{ name: "c1", terms: { x1: 3, x2: 2, x3: 1, x4: 2 }, max: 6 }],
      },
    });
  });

  it("own the Subject To below them, and the last one binds everyone", () => {
    const { model } = readModel(
      "Level a\nControls x\nMin x\nst\n y <= 3\nLevel b\nControls y\nMax y\nst\n y <= x\nEnd",
    );
    expect(model.levels[0].constraints).toEqual([{ terms: { y: 1 }, max: 3 }]);
    expect(model.constraints).toEqual([{ terms: { y: 1, x: -1 }, max: 0 }]);
  });

  it.each([
    ["Level Ministry of Health \\ top", "Ministry of Health"],
    ["Level 1", "1"],
    ["LEVEL: head-office", "head-office"],
    ["Level top:", "top"],
    ["Level 1: Ministry (central)", "1: Ministry (central)"],
    ['Level "a \\"b\\""', 'a "b"'],
    ["Level", undefined],
  ])("take a name from %j", (heading, name) => {
    const rest = "\nControls y\nMax y\nEnd";
    expect(levelsOf(heading + rest)[0].name).toBe(name);
    expect(levelsOf(`Level z\nControls x\nMax x + 1\nst\n x <= 1\n${heading}${rest}`)[1].name).toBe(name);
  });

  it.each(["Controls x, y", "controls x,y", "Controls:\n x\n y", "Controls x\nControls y"])(
    "control x and y by %j",
    (controls) => {
      expect(levelsOf(`Level a\n${controls}\nMax x + y\nLevel b\nMin x\nEnd`).map((level) => level.controls)).toEqual([
        ["x", "y"],
        [],
      ]);
    },
  );

  it("take their parts in any order, and on one line", () => {
    const [a, b] = levelsOf(
      "Level a\nMax x + 2\nConcessions x = 1/4, z: 5 %\nControls x z\nLevel b Controls y Minimize y\nEnd",
    );
    expect(a).toMatchObject({ controls: ["x", "z"], constant: 2, concessions: { x: 0.25, z: "5%" } });
    expect(b).toEqual({ name: "b", sense: "min", controls: ["y"], objective: { y: 1 } });
  });

  it("may control variables that are called like keywords", () => {
    const text =
      "Level a\n Controls level end max\n Maximize level + end + max\nSubject To\n level + end <= 1\n max <= 2\nEnd";
    expect(levelsOf(text)[0]).toMatchObject({
      controls: ["level", "end", "max"],
      objective: { level: 1, end: 1, max: 1 },
    });
  });

  it("need no Controls if there is only one", () => {
    expect(levelsOf("Level a\nMax x + y\nEnd")[0].controls).toEqual(["x", "y"]);
  });
});

describe("a fault of the model is located in the file", () => {
  it.each([
    ["+ 2 x4 <= 6", "+ 2 x5 <= 6", 14, 28, '"x5" has no owner'],
    ["x4 <= 2", "y <= 2", 16, 3, '"y" has no owner'],
    ["Controls x3", "Controls x3 x1", 7, 15, '"x1" has two owners'],
    ["x3 = 10%", "x1 = 10%", 9, 15, 'cannot concede on "x1"'],
    ["10%", "120%", 9, 15, "more than the whole range"],
    ["0.25", "-1", 5, 15, "a number from 0"],
    ["0.25", "0.25 x1 = 1", 5, 25, "already has a concession"],
    ["Level plant", "Level ministry", 10, 7, "two levels"],
    ["  Maximize -x2 + 2 x3 + 3 x4\n", "", 10, 7, "no objective"],
    ["Controls x3", "Contrls x3", 7, 3, 'did you mean "Controls"'],
    ["Maximize 6", "Maximze 6", 8, 3, 'did you mean "Maximize"'],
    ["Concessions x3", "Concesions x3", 9, 3, 'did you mean "Concessions"'],
    ["Level plant", "Levl plant", 10, 1, 'did you mean "Level"'],
    ["Level ministry\n  Controls x1 x2\n", "", 3, 3, 'must begin with "Level"'],
    ["Subject To\n", "", 13, 3, '"Subject To" before the rows'],
  ])("%j as %j", (right, wrong, line, column, reason) => {
    expect(refusal(MLP.replace(right, wrong))).toMatchObject({ line, column, reason: expect.stringContaining(reason) });
  });
});
