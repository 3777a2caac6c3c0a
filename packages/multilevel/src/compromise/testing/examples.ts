import type { MultilevelModel } from "@echelon-lp/model";

/** Section 6 of Kaci and Radjef 2022 (arXiv:2210.14269). */
export const paperExample: MultilevelModel = {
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

/** Plain data with every number rounded to nine decimals, to compare with `toEqual`. */
export function rounded<T>(data: T): unknown {
  if (typeof data === "number") return Number(data.toFixed(9)) + 0;
  if (Array.isArray(data)) return data.map(rounded);
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, rounded(value)]));
}
