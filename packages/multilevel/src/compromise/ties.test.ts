import { describe, expect, it } from "vitest";
import { compileModel } from "../../compile/compile-model.js";
import { Resolution } from "../resolution.js";
import { Run } from "../run.js";
import { solveCompromise } from "../solve-compromise.js";
import { isClose } from "../testing/agreement.js";
import { rounded } from "../testing/examples.js";
import { dice, KINDS, randomModel } from "../testing/random-models.js";
import { LOWER, UPPER, widenRanges } from "./explore.js";
import { Pusher } from "./pusher.js";
import { widenToPiece } from "./windows.js";

const twoLevels = (controls, objective, constraints, variables = {}) => ({
  variables,
  levels: [
    { sense: "max", controls, objective },
    { sense: "max", controls: [], objective },
  ],
  constraints,
});

/** The whole feasible set of a model as one piece, with a support of rows. */
function wholePiece({ constraints, ...rest }) {
  const model = { ...rest, constraints: constraints.filter(({ terms }) => Object.values(terms).some(Boolean)) };
  const levels = model.levels.map((level) => ({ ...level, objective: {} }));
  const compiled = compileModel({ ...model, levels });
  const x = Float64Array.from(
    solveCompromise({ ...model, levels }, { ties: "ignore", concessions: 0 }).ideals[0].point,
  );
  const columns = Int32Array.from(x.keys());
  const support = Int32Array.from(compiled.rowNames, (_, i) => x.length + i);
  return {
    piece: { ...compiled, columns, x, support },
    context: { run: new Run({}), resolution: new Resolution(compiled, [x]) },
  };
}

describe("the tie rule", () => {
  it("takes names in code-unit order", () => {
    const model = twoLevels(["a", "9", "Z", "10"], {}, [{ terms: { a: 1, 9: 1, Z: 1, 10: 1 }, min: 5, max: 5 }], {
      a: { max: 2 },
      Z: { max: 2 },
      9: { max: 2 },
    });
    expect(solveCompromise(model).values).toEqual({ 10: 0, 9: 1, Z: 2, a: 2 });
  });

  it("lets a variable without a least value wait, and then takes the value nearest 0", () => {
    const variables = { a: { min: null }, c: { min: null, max: -2 }, d: { min: null, max: 7 } };
    const model = twoLevels(["a", "b", "c", "d"], {}, [{ terms: { a: 1, b: 1 }, min: 3 }], variables);
    const { values, ranges } = solveCompromise(model);
    expect(values).toEqual({ a: 3, b: 0, c: -2, d: 0 });
    expect(ranges).toEqual({ min: [-Infinity, 0, -Infinity, -Infinity], max: [Infinity, Infinity, -2, 7] });
  });

  it("sees no tie at a degenerate vertex whose multipliers vanish", () => {
    const rows = [
      { terms: { x: 1, y: -1, z: 1 }, max: 1 },
      { terms: { x: 1, y: 1, z: -2 }, max: 1 },
      { terms: { x: 1, y: -2, z: 5 }, max: 1 },
      { terms: { x: 1 }, max: 1 },
    ];
    expect(solveCompromise(twoLevels(["x", "y", "z"], { x: 1 }, rows)).ideals[0].tied).toBe(false);
  });

  it("tells a small difference in cost from none", () => {
    const tied = (objective) =>
      solveCompromise(twoLevels(["x", "y", "z"], objective, [{ terms: { x: 3, y: 1 }, max: 1 }], { z: { max: 1 } }))
        .ideals[0].tied;
    expect(tied({ x: 0.1 * 3, y: 0.1, z: 1 })).toBe(true);
    expect(tied({ x: 3.000001, y: 1, z: 1 })).toBe(false);
    expect(tied({ x: 4e-12, y: 1e-12, z: 1e-12 })).toBe(false);
    expect(tied({ x: 4, y: 1, z: 1e9 })).toBe(false);
  });

  it("spans a face whose values are all tiny", () => {
    const { ranges } = solveCompromise(
      twoLevels(["x", "y"], { x: 1, y: 1 }, [{ terms: { x: 1e11, y: 1e11 }, max: 1 }]),
    );
    expect(rounded(ranges.max.map((value) => value * 1e11))).toEqual([1, 1]);
  });
});

describe("pushing a column", () => {
  it.each(KINDS)("ends where the kernel alone does, on %s models", (kind) => {
    for (let seed = 0; seed < 15; seed++) {
      const { piece, context } = wholePiece(randomModel(seed, kind, 5));
      for (const settle of [false, true]) {
        const [quick, careful] = [false, true].map((byKernel) => {
          const pusher = new Pusher(piece, context, byKernel);
          return [...piece.columns].map((j) => {
            if (pusher.push(j, 1, settle) === "unbounded") return Infinity;
            return (settle ? pusher.form.value : pusher.form.most)[j];
          });
        });
        expect(
          quick.filter((value, j) => !isClose(value, careful[j])),
          `seed ${seed}`,
        ).toEqual([]);
      }
    }
  });
});

describe("windows on a piece", () => {
  /** The greatest values that windows find, once they are seen to agree with pivots on the whole piece. */
  function checkWindows(model, size) {
    const { piece, context } = wholePiece(model);
    const [min, max, wholeMin, wholeMax] = [0, 1, 2, 3].map(() => piece.x.slice());
    widenToPiece(piece, min, max, context, size);
    widenRanges(piece, wholeMin, wholeMax, new Uint8Array(min.length).fill(UPPER | LOWER), context);
    expect([...max.keys()].filter((j) => !isClose(max[j], wholeMax[j]) || !isClose(min[j], wholeMin[j]))).toEqual([]);
    return max;
  }

  it.each(KINDS)("find the whole ranges on %s models", (kind) => {
    for (let seed = 0; seed < 8; seed++) checkWindows(randomModel(seed, kind, 20), 4 + 2 * seed);
  });

  it("find them on a ring of flows with a few long arcs and a budget", () => {
    const roll = dice(1);
    const nodes = Array.from({ length: 250 }, () => ({ terms: {}, min: 0, max: 0 }));
    const budget = { terms: {}, max: 100 };
    const variables = {};
    for (let arc = 0; arc < 3 * nodes.length; arc++) {
      const tail = arc % nodes.length;
      const hop = roll(0, 200) === 0 ? roll(1, nodes.length - 1) : roll(1, 4);
      const sign = roll(0, 1) ? 1 : -1;
      variables[`x${arc}`] = { max: roll(1, 30) };
      nodes[tail].terms[`x${arc}`] = sign;
      nodes[(tail + hop) % nodes.length].terms[`x${arc}`] = -sign;
      if (roll(0, 10) === 0) budget.terms[`x${arc}`] = 1;
    }
    const max = checkWindows(twoLevels(Object.keys(variables), {}, [...nodes, budget], variables), 80);
    expect(max.filter((value, j) => value > 0 && value < variables[`x${j}`].max).length).toBeGreaterThan(100);
  });
});
