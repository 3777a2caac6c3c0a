import { solveLp } from "@echelon-lp/kernel";
import { Limits } from "@echelon-lp/kernel/internal";
import { prepareModel } from "@echelon-lp/model/internal";
import { expect, test } from "vitest";
import { dot, toNumber } from "../arithmetic/fraction.js";
import { ExactModel } from "../exact-model.js";
import { dice, KINDS, paperExample, randomModel } from "../testing/models.js";
import { provesInfeasible, provesOptimal, provesUnbounded } from "./certificate.js";
import { roundProgram } from "./program.js";
import { simplex } from "./simplex.js";
import { ExactSupport } from "./support.js";

function fromScratch(program, x = program.cost.numerators.map(() => 0)) {
  return simplex(program, ExactSupport.near(program, x, [], new Limits()));
}

const firstProgram = (model) => new ExactModel(prepareModel(model), new Limits()).program(0);

test("exact pivots alone solve any LP as the kernel does, with a valid certificate", () => {
  const seen = new Set();
  for (let seed = 0; seed < 400; seed++) {
    const roll = dice(seed);
    const model = randomModel(seed, KINDS[seed % 4]);
    const names = model.levels.flatMap((level) => level.controls);
    const terms = () => Object.fromEntries(names.map((name) => [name, roll(-3, 3)]));
    model.levels[0].objective = terms();
    model.constraints.push({ terms: terms(), min: roll(-5, 25) });
    const program = firstProgram(model);
    const outcome = fromScratch(
      program,
      names.map(() => roll(-4, 8) / 2),
    );
    const expected = solveLp(roundProgram(program));
    expect(outcome.status, `seed ${seed}`).toBe(expected.status);
    seen.add(outcome.status);
    if (outcome.status === "infeasible") expect(provesInfeasible(program, outcome.y)).toBe(true);
    if (outcome.status === "unbounded") expect(provesUnbounded(program, outcome.z, outcome.ray)).toBe(true);
    if (outcome.status !== "optimal") continue;
    expect(provesOptimal(program, outcome.z, outcome.y)).toBe(true);
    expect(toNumber(dot(program.cost, outcome.z))).toBeCloseTo(expected.objective, 6);
  }
  expect(seen.size).toBe(3);
});

test("Beale's cycling example ends", () => {
  const program = firstProgram({
    levels: [{ sense: "max", controls: ["a", "b", "c", "d"], objective: { a: 0.75, b: -150, c: 0.02, d: -6 } }],
    constraints: [
      { terms: { a: 0.25, b: -60, c: -0.04, d: 9 }, max: 0 },
      { terms: { a: 0.5, b: -90, c: -0.02, d: 3 }, max: 0 },
      { terms: { c: 1 }, max: 1 },
    ],
  });
  expect(dot(program.cost, fromScratch(program).z).toFraction()).toBe("1/20");
});

test("a certificate that is off by one part in 10^40 is refused", () => {
  const program = firstProgram(paperExample);
  const { z, y } = fromScratch(program);
  const nudged = ({ numerators, denominator }, at) => ({
    numerators: numerators.map((value, k) => value * 10n ** 40n + (k === at ? 1n : 0n)),
    denominator: denominator * 10n ** 40n,
  });
  expect(provesOptimal(program, nudged(z, -1), nudged(y, -1))).toBe(true);
  for (const k of z.numerators.keys()) expect(provesOptimal(program, nudged(z, k), y)).toBe(false);
  for (const k of y.numerators.keys()) expect(provesOptimal(program, z, nudged(y, k))).toBe(false);
  expect(provesInfeasible(program, y)).toBe(false);
  expect(provesUnbounded(program, z, z.numerators)).toBe(false);
});
