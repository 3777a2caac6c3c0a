import type { MultilevelModel } from "@echelon-lp/multilevel";

export { mooreBard, paperExample } from "../../../multilevel/src/analysis/testing/models.js";
export { trySolve } from "../../../multilevel/src/compromise/testing/agreement.js";
export { dice, KINDS, randomModel } from "../../../multilevel/src/compromise/testing/random-models.js";

/** Sinha (2003). Its Stackelberg solution has x1 = 7/3. */
export const sinha: MultilevelModel = {
  variables: { x4: { max: 2 } },
  levels: [
    { sense: "max", controls: ["x1", "x2"], objective: { x1: 7, x2: 3, x3: -4, x4: 2 } },
    { sense: "max", controls: ["x3"], objective: { x2: 1, x3: 3, x4: 4 } },
    { sense: "max", controls: ["x4"], objective: { x1: 2, x2: 1, x3: 1, x4: 1 } },
  ],
  constraints: [
    { terms: { x1: 1, x2: 1, x3: 1, x4: 1 }, max: 5 },
    { terms: { x1: 1, x2: 1, x3: -1, x4: -1 }, max: 2 },
    { terms: { x1: 1, x2: 1, x3: 1 }, min: 1 },
    { terms: { x1: -1, x2: 1, x3: 1 }, max: 1 },
    { terms: { x1: 1, x2: -1, x3: 1, x4: 2 }, max: 4 },
    { terms: { x1: 1, x3: 2, x4: 3 }, max: 3 },
  ],
};

/**
 * The bottom sets z = max(slope (x - y), y - x) and the middle makes it large, so the leader's best is where
 * slope x = 1 - x. That is no vertex of the region.
 */
export function kink(slope: number): MultilevelModel {
  return {
    variables: { x: { max: 1 }, y: { max: 1 }, z: { max: 10 } },
    levels: [
      { sense: "min", controls: ["x"], objective: { z: 1 } },
      { sense: "max", controls: ["y"], objective: { z: 1 } },
      { sense: "min", controls: ["z"], objective: { z: 1 } },
    ],
    constraints: [
      { terms: { z: 1, x: 1, y: -1 }, min: 0 },
      { terms: { z: 1, x: -slope, y: slope }, min: 0 },
    ],
  };
}
