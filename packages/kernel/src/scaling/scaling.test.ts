import { describe, expect, it } from "vitest";
import { solve } from "../solve.js";
import { solveLp } from "../solve-lp.js";
import { dense, INF, randomProblem, rescaled } from "../testing/problems.js";
import { findScaling } from "./scaling.js";

const residuesOf = (...problem) => solveLp(dense("max", ...problem)).residues;

describe("a residue", () => {
  it("is a coefficient, a cost or a limit that is tiny beside its row and its column", () => {
    const box = [
      [0, 1],
      [0, 1],
    ];
    expect(residuesOf([1, 1], [[-INF, [1, 1e-16], 0.5]], box)).toEqual([{ row: 0, column: 1, value: 1e-16 }]);
    expect(residuesOf([1, 5e-17], [[-INF, [1, 1], 0.5]])).toEqual([{ objective: 0, column: 1, value: 5e-17 }]);
    expect(residuesOf([1, 1], [[-INF, [1, -1], 2e-16]], box)).toEqual([{ row: 0, side: "max", value: 2e-16 }]);
  });

  it("may be all that a row or a column holds, if it has the digits of one", () => {
    const withRow = (entry) => [
      [-INF, [1], 4],
      [0, [entry], 0],
    ];
    const withColumn = (entry) => [[-INF, [1, -entry], 4]];
    for (const entry of [0.1 + 0.2 - 0.3, 5.55e-17, 3 * 2 ** -53]) {
      expect(solveLp(dense("max", [1], withRow(entry))).objective).toBe(4);
      expect(solveLp(dense("max", [1, 0], withColumn(entry))).objective).toBe(4);
    }
    expect(solveLp(dense("max", [1], withRow(1e-16))).objective).toBe(0);
    expect(solveLp(dense("max", [1, 0], withColumn(1e-16))).status).toBe("unbounded");
  });

  it("may be as large as 1e-8 beside limits of 1e8", () => {
    const rows = [
      [-INF, [1, -1], 2 ** -26],
      [-INF, [1, 1], 3e8],
    ];
    expect(residuesOf([1, 0], rows)).toEqual([{ row: 0, side: "max", value: 2 ** -26 }]);
  });

  it("is not a small coefficient that matters, a column in small units, or a small positive bound", () => {
    const { objective, residues } = solveLp(dense("max", [1], [[-INF, [1e-9], 1]]));
    expect([objective / 1e9, residues]).toEqual([expect.closeTo(1, 12), undefined]);
    expect(
      residuesOf(
        [1, 2e-16],
        [[-INF, [1, 1e-16], 4]],
        [
          [0, 1],
          [0, 2e16],
        ],
      ),
    ).toBeUndefined();
    expect(
      residuesOf(
        [1, -1],
        [[-INF, [1, 1], 1000]],
        [
          [0, INF],
          [1e-6, INF],
        ],
      ),
    ).toBeUndefined();
  });

  it("is never found in a clean problem, whatever its units", () => {
    for (let seed = 0; seed < 1000; seed++) {
      const { problem } = randomProblem(seed, { feasible: true });
      const [plain, changed] = [solveLp(problem), solveLp(rescaled(problem, seed, 8))];
      expect([changed.residues, changed.status], `seed ${seed}`).toEqual([undefined, plain.status]);
    }
  });

  it("is named in a warning", () => {
    const constraints = [{ name: "cap", terms: { a: 1, b: 1e-16 }, max: 0.5 }];
    const { objective, warnings } = solve({
      sense: "max",
      objective: { a: 1, b: 1 },
      constraints,
      variables: { b: { max: 1 } },
    });
    expect(objective).toBe(1.5);
    expect(warnings).toEqual([
      { code: "residue", variables: ["b"], message: expect.stringContaining('"b" in row "cap"') },
    ]);
  });
});

describe("the scaling", () => {
  const unitsOf = (problem) => [...findScaling(problem, [problem.cost]).units.subarray(0, problem.cost.length)];

  it.each([1e9, 1e15, 1e30])("gives no say to bounds and rows of %d, however many", (standIn) => {
    const rows = [
      [-INF, [1e-3, 2e3, 0], 5],
      [1, [0, 4e3, 1], INF],
    ];
    const loose = Array.from({ length: 5 }, (_, k) => [-standIn, [1, k, 1], standIn]);
    const bounds = [0, 1, 2].map(() => [0, standIn]);
    expect(unitsOf(dense("max", [1, 1, 1], [...rows, ...loose], bounds))).toEqual(
      unitsOf(dense("max", [1, 1, 1], rows)),
    );
  });

  it("sizes each independent block by itself", () => {
    const [small, large] = unitsOf(
      dense(
        "max",
        [1e8, 1e-8],
        [],
        [
          [0, 1e-8],
          [0, 1e8],
        ],
      ),
    );
    expect(1e-8 / small).toBeGreaterThan(0.05);
    expect(1e8 / large).toBeLessThan(2000);
  });

  it("sizes a block that has only a stand-in by its cost", () => {
    expect(
      unitsOf(
        dense(
          "max",
          [1, 1],
          [],
          [
            [0, 1e20],
            [0, 10],
          ],
        ),
      ),
    ).toEqual([1, 1]);
  });
});
