import { generator } from "../../packages/kernel/src/testing/problems.js";

/** Seeded draws of the kinds that the families and the changes need. */
export function randomOf(seed) {
  const next = generator(seed);
  const integer = (min, max) => min + Math.floor(next() * (max - min + 1));
  const pick = (list) => list[integer(0, list.length - 1)];
  const shuffled = (list) =>
    list
      .map((item) => ({ item, key: next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  return {
    integer,
    pick,
    shuffled,
    between: (min, max) => min + next() * (max - min),
    chance: (probability) => next() < probability,
    sign: () => pick([-1, 1]),
    some: (list, count) => shuffled(list).slice(0, count),
  };
}

export const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
