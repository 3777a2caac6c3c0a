import type { MultilevelModel } from "@echelon-lp/model";

export { paperExample, rounded } from "../../compromise/testing/examples.js";

/**
 * The relaxation of Moore and Bard's problem. Its corners are (0, 1.5), (7.5, 0), (8, 1) and (2, 4). The leader's ideal
 * is (2, 4), the follower's is (7.5, 0), and the Stackelberg solution is (8, 1).
 */
export const mooreBard: MultilevelModel = {
  levels: [
    { name: "leader", sense: "min", controls: ["x"], objective: { x: -1, y: -10 } },
    { name: "follower", sense: "min", controls: ["y"], objective: { y: 1 } },
  ],
  constraints: [
    { name: "a", terms: { x: -25, y: 20 }, max: 30 },
    { name: "b", terms: { x: 1, y: 2 }, max: 10 },
    { name: "c", terms: { x: 2, y: -1 }, max: 15 },
    { name: "d", terms: { x: 2, y: 10 }, min: 15 },
  ],
};

/** Each of two levels can gain 1 by costing the other 3. Left to themselves, both do. */
export const dilemma: MultilevelModel = {
  variables: { x: { max: 1 }, y: { max: 1 } },
  levels: [
    { name: "first", sense: "max", controls: ["x"], objective: { x: 1, y: -3 } },
    { name: "second", sense: "max", controls: ["y"], objective: { x: -3, y: 1 } },
  ],
};
