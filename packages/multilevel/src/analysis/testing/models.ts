import type { MultilevelModel } from "../../model.js";

/** The example of Kaci and Radjef (2022), with its concessions. */
export const kaciRadjef: MultilevelModel = {
  levels: [
    { sense: "max", controls: ["x1", "x2"], objective: { x1: -5, x2: 1, x3: 2, x4: 3 }, concessions: { x1: 0.25 } },
    { sense: "max", controls: ["x3"], objective: { x1: 6, x2: 2, x3: -3, x4: 1 }, concessions: { x3: 0.25 } },
    { sense: "max", controls: ["x4"], objective: { x2: -1, x3: 2, x4: 3 } },
  ],
  constraints: [
    { terms: { x1: 3, x2: 2, x3: 1, x4: 2 }, max: 6 },
    { terms: { x1: 1, x2: 3, x3: -2, x4: -1 }, max: 3 },
    { terms: { x1: -2, x2: -5, x3: -2 }, max: -2 },
    { terms: { x1: -1, x2: 4, x3: 1 }, max: 2 },
    { terms: { x1: 1, x2: -1, x3: 1, x4: 2 }, max: 5 },
    { terms: { x1: 1, x3: 1, x4: 3 }, max: 4 },
    { terms: { x4: 1 }, max: 2 },
  ],
};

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

/** Numbers rounded to nine digits, at any depth, so that a test can compare whole structures. */
export function rounded<Value>(value: Value): Value {
  if (typeof value === "number") return (Number(value.toFixed(9)) + 0) as Value;
  if (Array.isArray(value)) return value.map(rounded) as Value;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, rounded(entry)])) as Value;
}
