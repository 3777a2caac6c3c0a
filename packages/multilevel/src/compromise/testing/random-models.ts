import type { Constraint, Terms, Variable } from "@echelon-lp/kernel";
import type { Level, MultilevelModel } from "@echelon-lp/model";

/** A seeded generator of whole numbers from `min` to `max`. */
export function dice(seed: number): (min: number, max: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (min, max) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return min + (((mixed ^ (mixed >>> 14)) >>> 0) % (max - min + 1));
  };
}

/**
 * `generic`: boxed, with unique optima. `tied`: small whole numbers, sparse objectives, rows tight at a common point.
 * `open`: tied, with free and one-sided variables, and so with infinite faces. `network`: flows with equalities.
 */
export const KINDS = ["generic", "tied", "open", "network"] as const;
export type Kind = (typeof KINDS)[number];

/** A model of 2 to 5 levels around a feasible point, with up to `size` variables a level. */
export function randomModel(seed: number, kind: Kind, size = 3): MultilevelModel {
  const roll = dice(seed);
  const owned = Array.from({ length: roll(2, 5) }, (_, p) =>
    Array.from({ length: roll(p === 0 ? 1 : 0, size) }, (_, k) => `${"xYaZ"[roll(0, 3)]}${k}_${p}`),
  );
  const names = owned.flat();
  const inside = Object.fromEntries(names.map((x) => [x, roll(0, 3)]));
  const coefficient = () => (kind === "generic" ? roll(-199, 199) / 10 : roll(-2, 2));
  const terms = (among: string[], percent: number): Terms =>
    Object.fromEntries(among.filter(() => roll(1, 100) <= percent).map((x) => [x, coefficient()]));
  const bounds = (x: string): Variable => {
    const form = kind === "open" ? roll(0, 5) : 5;
    return {
      min: form <= 1 ? null : form === 3 ? -2 : 0,
      max: form === 0 || form === 2 ? null : inside[x] + roll(0, 4),
    };
  };
  const variables = Object.fromEntries(names.map((x) => [x, bounds(x)]));
  const rowTerms = Array.from(
    { length: roll(1, kind === "network" ? 1 + (names.length >> 1) : names.length + 1) },
    () => (kind === "network" ? {} : terms(names, Math.min(60, 400 / names.length))),
  );
  for (const x of kind === "network" ? names : []) {
    for (const sign of [1, -1]) rowTerms[roll(0, rowTerms.length - 1)][x] = sign;
  }
  const constraints = rowTerms.map((row): Constraint => {
    const activity = Object.keys(row).reduce((sum, x) => sum + row[x] * inside[x], 0);
    const slack = kind === "generic" ? roll(1, 30) : roll(0, 1) * roll(0, 4);
    const form = roll(0, kind === "network" ? 4 : 7);
    if (form <= 1 && kind !== "generic") return { terms: row, min: activity, max: activity + form * slack };
    return form % 2 ? { terms: row, min: activity - slack } : { terms: row, max: activity + slack };
  });
  const boxed = names.filter((x) => variables[x].min !== null && variables[x].max !== null);
  const levels = owned.map((controls): Level => {
    const conceded = controls.filter(() => roll(0, size) < 3);
    return {
      sense: roll(0, 1) ? "max" : "min",
      controls,
      objective: terms(roll(0, 5) ? boxed : names, kind === "generic" ? 100 : roll(10, 90)),
      constant: roll(-3, 3),
      concessions: Object.fromEntries(
        conceded.map((x) => [x, roll(0, 9) < (kind === "open" ? 9 : 1) ? roll(1, 8) / 16 : `${roll(1, 95)}%`]),
      ),
    };
  });
  return { variables, levels, constraints };
}

/** The same model with its rows, its variables and every list of terms in another order. */
export function shuffled(model: MultilevelModel, seed: number): MultilevelModel {
  const roll = dice(seed);
  const mix = <T>(items: readonly T[]): T[] =>
    items
      .map((item) => ({ item, key: roll(0, 1e9) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  const mixKeys = <T>(entries: Record<string, T> = {}) => Object.fromEntries(mix(Object.entries(entries)));
  return {
    variables: mixKeys(model.variables),
    levels: model.levels.map((level) => ({
      ...level,
      controls: mix(level.controls),
      objective: mixKeys(level.objective),
    })),
    constraints: mix(model.constraints ?? []).map((row) => ({ ...row, terms: mixKeys(row.terms) })),
  };
}

/** The same model in other units, each up to `10^digits` off. A value there times `units` is the value here. */
export function rescaled(model: MultilevelModel, seed: number, digits: number) {
  const roll = dice(seed);
  const factor = () => 10 ** (roll(-10 * digits, 10 * digits) / 10);
  const units = Object.fromEntries(model.levels.flatMap((level) => level.controls).map((x) => [x, factor()]));
  const each = <T, U>(entries: Record<string, T> | undefined, change: (value: T, x: string) => U) =>
    Object.fromEntries(Object.entries(entries ?? {}).map(([x, value]) => [x, change(value, x)]));
  const limits = ({ min, max }: Variable, by: number) => ({ min: min && min * by, max: max && max * by });
  const terms = (old: Terms, by: number) => each(old, (value, x) => value * units[x] * by);
  const scaled: MultilevelModel = {
    variables: each(model.variables, (bounds, x) => limits(bounds, 1 / units[x])),
    levels: model.levels.map((level) => ({
      ...level,
      objective: terms(level.objective, factor()),
      concessions: each(level.concessions, (given, x) => (typeof given === "number" ? given / units[x] : given)),
    })),
    constraints: model.constraints?.map((row) => {
      const by = factor();
      return { terms: terms(row.terms, by), ...limits(row, by) };
    }),
  };
  return { model: scaled, units };
}
