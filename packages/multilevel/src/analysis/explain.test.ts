import { ModelError } from "@echelon-lp/kernel";
import { describe, expect, test } from "vitest";
import { trySolve } from "../compromise/testing/agreement.js";
import { randomModel } from "../compromise/testing/random-models.js";
import { checkPoint, explain, satisfaction, solveCompromise, solveStackelberg } from "../index.js";
import { kink, withLevel } from "../stackelberg/testing/models.js";
import { dilemma, mooreBard, paperExample, rounded } from "./testing/models.js";

const explainCompromise = (model, options) => explain(model, solveCompromise(model, options));
const kinds = ({ findings }) => findings.map(({ kind }) => kind);
const lp = (objective, constraints, variables) => ({
  levels: [{ sense: "max", controls: ["x", "y"], objective }],
  constraints,
  variables,
});

describe("an answer", () => {
  test("to the paper's example", () => {
    const explanation = explainCompromise(paperExample);
    const table = explanation.levels.map(({ value, ideal, worst, satisfaction: share }) => [
      value,
      ideal,
      worst,
      share,
    ]);
    expect(rounded(table)).toEqual(
      rounded([
        [4.75, 6, -10, 14.75 / 16],
        [-4.75, 12, -16 / 3, 7 / 208],
        [6, 6, 0, 1],
      ]),
    );
    expect(kinds(explanation)).toEqual(["last-level-ideal", "ties-resolved"]);
    expect(explanation.findings[0].suggestedRule).toBe("hold");
    expect(explanation.bindingRows.map(({ name }) => name)).toEqual(["c4", "c6"]);
    expect(structuredClone(explanation)).toEqual(explanation);
  });

  test("has shadow prices that predict the change in the objective", () => {
    const rows = (limit) => [
      { name: "wood", terms: { x: 1, y: 2 }, max: limit },
      { name: "mix", terms: { x: 1, y: -1 }, min: 1, max: 1 },
      { name: "slack", terms: { x: 1 }, min: 1 },
    ];
    const [model, wider] = [lp({ x: 1, y: 5 }, rows(7)), lp({ x: 1, y: 5 }, rows(8))];
    const gain = solveCompromise(wider).objective - solveCompromise(model).objective;
    for (const result of [solveCompromise(model), solveStackelberg(model)]) {
      expect(rounded(explain(model, result).bindingRows)).toEqual([
        { name: "wood", side: "max", limit: 7, shadowPrice: rounded(gain) },
        { name: "mix", side: "equal", limit: 1, shadowPrice: -1 },
      ]);
    }
  });

  test("of Stackelberg that an agreement would better for both", () => {
    const { levels, findings } = explain(dilemma, solveStackelberg(dilemma));
    expect(rounded(levels[0])).toEqual({
      name: "first",
      sense: "max",
      value: -2,
      ideal: 1,
      worst: -3,
      satisfaction: 0.25,
    });
    const { kind, point } = findings[0];
    expect(kind).toBe("dominated");
    expect(Math.min(...point.objectives)).toBeGreaterThanOrEqual(-2 - 1e-9);
    expect(checkPoint(dilemma, point.values)).toMatchObject({ feasible: true, dominated: false });
  });

  test("of Stackelberg prices the follower's rows alone", () => {
    const [leader, follower] = mooreBard.levels;
    const model = {
      ...mooreBard,
      levels: [{ ...leader, constraints: [{ name: "own", terms: { x: 1 }, max: 7.9 }] }, follower],
    };
    const { bindingRows } = explain(model, solveStackelberg(model));
    expect(rounded(bindingRows.map(({ name, shadowPrice }) => [name, shadowPrice]))).toEqual([
      ["own", NaN],
      ["c", -1],
    ]);
  });

  test("of Stackelberg where a level alone would be unbounded", () => {
    const model = { ...dilemma, variables: { y: { max: 1 } } };
    model.levels = [
      { ...model.levels[0], objective: { x: -1 } },
      { ...model.levels[1], objective: { x: 1, y: 1 } },
    ];
    const { levels, status } = explain(model, solveStackelberg(model));
    expect(status).toBe("complete");
    expect(rounded(levels.map(({ ideal, satisfaction: share }) => [ideal, share]))).toEqual([
      [0, 1],
      [Infinity, NaN],
    ]);
  });

  test("names agreement, a lack of concessions, ignored ties and a stop", () => {
    const agreeing = { ...dilemma, levels: dilemma.levels.map((level) => ({ ...level, objective: { x: 1, y: 1 } })) };
    expect(kinds(explainCompromise(agreeing))).toEqual(["no-conflict"]);
    expect(kinds(explainCompromise(mooreBard, { rule: "hold" }))).toContain("no-concessions");
    expect(kinds(explainCompromise(mooreBard, { ties: "ignore" }))).toContain("ties-ignored");
    const stopped = { ...solveCompromise(mooreBard), status: "time-limit" };
    expect(explain(mooreBard, stopped).findings[0].message).toContain("is not the compromise");
  });

  test("is still given in part when the analysis is stopped", () => {
    const result = solveStackelberg(dilemma);
    expect(explain(dilemma, result, { timeLimit: 0 })).toMatchObject({ status: "time-limit", findings: [] });
    const { status, levels } = explain(dilemma, result, { onProgress: () => false });
    expect([status, levels[0].value, levels[0].ideal]).toEqual(["cancelled", -2, NaN]);
  });

  test("must be one of the model", () => {
    expect(() => explain(paperExample, solveCompromise(dilemma))).toThrow(ModelError);
    expect(() => explain(paperExample, {})).toThrow(ModelError);
  });
});

test.each([
  ["min", 10, 30, 15, 0.75],
  ["max", 30, 10, 5, 0],
  ["max", 2, 2, 2, 1],
  ["max", 2, 2, 1, 0],
  ["max", 2e-12, 0, 1e-12, 0.5],
  ["max", Infinity, 0, 1, NaN],
])("satisfaction for %s with ideal %d and worst %d at %d is %d", (sense, ideal, worst, value, expected) => {
  expect(satisfaction({ name: "level", sense, ideal, worst }, value)).toBe(expected);
});

describe("no answer", () => {
  test("names the rows and bounds that conflict, and no others", () => {
    const rows = [
      { name: "idle", terms: { x: 1 }, max: 50 },
      { name: "supply", terms: { x: 1 }, max: 2 },
      { name: "demand", terms: { x: 1, y: 1 }, min: 4 },
    ];
    const model = lp({ x: 1 }, rows, { y: { max: 1 } });
    for (const result of [solveCompromise(model), solveStackelberg(model)]) {
      expect(explain(model, result).diagnosis.message).toBe(
        "No point meets these limits together: rows supply <= 2 and demand >= 4, with bound y <= 1. " +
          "Without any one of them, the others could be met.",
      );
    }
  });

  test("names the unbounded level and its direction", () => {
    const { diagnosis } = explainCompromise({ ...dilemma, variables: { x: { max: 1 } }, levels: dilemma.levels });
    expect(diagnosis).toMatchObject({ kind: "unbounded", level: "second" });
    expect(Object.keys(diagnosis.direction)).toEqual(["y"]);
    expect(diagnosis.message).toContain("second grows without end as y rises");
  });

  test("says that a solve was stopped", () => {
    expect(explainCompromise(paperExample, { timeLimit: 0 }).diagnosis.kind).toBe("stopped");
  });

  test("gives the share of the concessions at which the solve turns feasible", () => {
    let found = 0;
    for (let seed = 0; seed < 200; seed++) {
      const model = randomModel(seed, "generic", 4);
      const result = trySolve(model, { concessions: "95%" });
      if (result?.status !== "infeasible") continue;
      const { kind, workableShare, workableConcessions } = explain(model, result).diagnosis;
      expect(kind).toBe("narrowing");
      const scaled = (given, by) => (typeof given === "number" ? given * by : `${Number.parseFloat(given) * by}%`);
      const statusAt = (share) => {
        const concessions = Object.entries(result.concessions).map(([name, given]) => [name, scaled(given, share)]);
        return trySolve(model, { concessions: Object.fromEntries(concessions) })?.status;
      };
      const [below, above] =
        workableShare === null ? [] : [statusAt(workableShare * 0.9999), statusAt(Math.min(1, workableShare + 1e-4))];
      if (workableShare === null) expect(statusAt(0), `seed ${seed}`).toBe("infeasible");
      if (workableShare === null) continue;
      expect([below, above], `seed ${seed}`).toEqual(["optimal", "infeasible"]);
      expect(solveCompromise(model, { concessions: [0, workableConcessions] }).status, `seed ${seed}`).toBe("optimal");
      found++;
    }
    expect(found).toBeGreaterThan(10);
  });
});

test("rows that can be met are not blamed when a limit ends the search for the cause", () => {
  const far = { name: "far", terms: { z: 1 }, max: 0.25 };
  const model = withLevel(kink, 0, { constraints: [far] });
  const { nodes } = solveStackelberg(model);
  const cutShort = Array.from({ length: nodes }, (_, nodeLimit) => solveStackelberg(model, { nodeLimit })).find(
    ({ status, infeasibility }) => status === "infeasible" && !infeasibility,
  );
  expect(explain(model, cutShort).diagnosis).toEqual({
    kind: "stopped",
    message: "There is no point that the lower levels accept. The search for the cause did not finish.",
  });
});
