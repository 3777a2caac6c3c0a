import type { MultilevelModel } from "@echelon-lp/multilevel";
import { Random } from "../shared/random.js";

const LETTERS = "xyz";

/**
 * A dense random hierarchy: variables from 0 to 10, whole coefficients from -20 to 20 in three fifths of the matrix,
 * unrelated objectives, and rows that leave some room around a random point.
 *
 * @param shape The number of variables at each level, then the number of rows.
 */
export function randomHierarchy(shape: readonly number[], seed: number): MultilevelModel {
  const random = new Random(shape.reduce((hash, size) => 131 * hash + size, seed) % 2 ** 31);
  const controls = shape.slice(0, -1).map((size, p) => Array.from({ length: size }, (_, j) => `${LETTERS[p]}${j + 1}`));
  const names = controls.flat();
  const inside = new Map(names.map((name) => [name, random.real(0, 6)]));
  const terms = (density: number): [string, number][] =>
    names.filter(() => random.next() < density).map((name) => [name, random.integer(-20, 20)]);
  return {
    name: `random-${shape.join("x")}-${seed}`,
    variables: Object.fromEntries(names.map((name) => [name, { min: 0, max: 10 }])),
    levels: controls.map((own) => ({
      sense: random.next() < 0.5 ? "min" : "max",
      controls: own,
      objective: Object.fromEntries(terms(1)),
    })),
    constraints: Array.from({ length: shape[shape.length - 1] }, () => {
      const row = terms(0.6);
      const activity = row.reduce((sum, [name, c]) => sum + c * (inside.get(name) ?? 0), 0);
      return { terms: Object.fromEntries(row), max: Math.ceil(activity) + random.integer(1, 50) };
    }),
  };
}
