import { solveLp } from "@echelon-lp/kernel";
import { Limits } from "@echelon-lp/kernel/internal";
import { expect, it } from "vitest";
import { generator } from "../../../kernel/src/testing/problems.js";
import { scaleProblem } from "../presolve/index.js";
import { choiceCount, choices } from "../testing/enumerate.js";
import { FAMILIES } from "../testing/problems.js";
import { commonStep } from "./common-step.js";
import { literalValue } from "./domain.js";
import { unreduced } from "./reduced-problem.js";
import { Subproblem } from "./subproblem.js";

it.each(["knapsacks", "sets", "plants", "schedule"])("propagation and nogoods lose no point of %s", (family) => {
  let closed = 0;
  for (let seed = 0; seed < 30; seed++) {
    const given = FAMILIES[family](seed, { schedule: 6, knapsacks: 7 }[family] ?? 9);
    if (choiceCount(given) > 600) continue;
    const { problem } = scaleProblem(given, given.integer);
    const points = [];
    for (const lp of choices(problem)) points.push(solveLp(lp));
    const values = points.filter(({ feasible }) => feasible).map(({ objective }) => objective);
    const value = values.sort((a, b) => a - b)[values.length >> 2] ?? Infinity;
    const better = points.filter(({ objective }) => objective < value - 1e-6).map(({ x }) => x);
    const subproblem = new Subproblem(unreduced(problem), { value, x: undefined, offer: () => NaN }, new Limits());
    const { domain, conflicts } = subproblem;
    const random = generator(seed);
    if (!subproblem.propagate()) continue;
    conflicts.markRoot();
    const [mark, before] = [domain.trail.length, domain.bounds.slice()];
    for (let dives = 0; dives < 30; dives++) {
      let left = better;
      for (let open = subproblem.problem.integers; open.length > 0; open = open.filter((j) => !domain.isFixed(j))) {
        const literal = 2 * open[Math.floor(random() * open.length)] + +(random() < 0.5);
        const bound = domain.bounds[literal] + 1;
        domain.raise(literal, bound);
        left = left.filter((x) => literalValue(x, literal) >= bound);
        const isClosed = subproblem.solve() === "closed";
        const lost = left.filter((x) => isClosed || domain.bounds.some((low, l) => literalValue(x, l) < low - 1e-7));
        expect(lost, `seed ${seed}`).toEqual([]);
        closed += +isClosed;
        if (isClosed) break;
      }
      domain.undo(mark);
      expect(domain.bounds).toEqual(before);
    }
  }
  expect(closed).toBeGreaterThan(30);
});

it.each([
  [[6, -9, 15], 3],
  [[0.1, 0.25, -1.35], 0.05],
  [[1 / 3, 1 / 7], 1 / 21],
  [[123456789, 987654321e2], 9],
  [[1, Math.PI, Math.SQRT2], 0],
  [[0, 0], 0],
])("the step of %j is %d", (values, step) => {
  expect(commonStep(values, 0, values.length)).toBeCloseTo(step, 12);
});
