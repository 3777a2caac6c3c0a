import { describe, expect, it } from "vitest";
import { Limits } from "../limits.js";
import { solveLp } from "../solve-lp.js";
import { near } from "../testing/faults.js";
import { dense, generator, INF, randomProblem } from "../testing/problems.js";
import { LOWER, UPPER, widenRanges } from "./queries.js";
import { widenToComponent } from "./subproblems.js";
import { VariableOptimizer } from "./variable-optimizer.js";

const context = { limits: new Limits(), method: "auto" };
const same = (a, b) => a === b || near(a, b);

/** The whole feasible set of a problem as one component, with a support of rows. */
function wholeComponent(problem) {
  const { x } = solveLp({ ...problem, cost: problem.cost.map(() => 0) });
  const support = Int32Array.from(problem.rowMin, (_, i) => x.length + i);
  return { ...problem, columns: Int32Array.from(x.keys()), x, support };
}

const randomComponent = (seed, size) => wholeComponent(randomProblem(seed, { size, feasible: true }).problem);

describe("optimising each column in turn", () => {
  it.each(["extendRange", "restrictToOptima"])("by %s ends where the engine alone does", (method) => {
    for (let seed = 0; seed < 60; seed++) {
      const component = randomComponent(seed, 20);
      const [sparse, byEngine] = [false, true].map((engineOnly) => {
        const optimizer = new VariableOptimizer(component, context, engineOnly);
        const reached = method === "extendRange" ? optimizer.point.most : optimizer.point.value;
        return [...component.columns].map((j) => (optimizer[method](j, 1) === "unbounded" ? INF : reached[j]));
      });
      expect(
        sparse.filter((value, j) => !same(value, byEngine[j])),
        `seed ${seed}`,
      ).toEqual([]);
    }
  });
});

describe("subproblems of a component", () => {
  /** The greatest values that subproblems find, once they are seen to agree with pivots on the whole component. */
  function checkSubproblems(component, size) {
    const [parts, whole] = [0, 1].map(() => ({ min: component.x.slice(), max: component.x.slice() }));
    widenToComponent(component, parts, context, size);
    widenRanges(component, whole, new Uint8Array(component.x.length).fill(UPPER | LOWER), context);
    const differs = (j) => !same(parts.max[j], whole.max[j]) || !same(parts.min[j], whole.min[j]);
    expect([...component.columns].filter(differs)).toEqual([]);
    return parts.max;
  }

  it("find the whole ranges on random problems", () => {
    for (let seed = 0; seed < 32; seed++) checkSubproblems(randomComponent(seed, 70), 4 + 2 * (seed % 8));
  });

  it("find them on a ring of flows with a few long arcs and a budget", () => {
    const random = generator(1);
    const roll = (min, max) => min + Math.floor(random() * (max - min + 1));
    const nodes = Array.from({ length: 250 }, () => [0, [], 0]);
    const budget = [-INF, [], 100];
    const bounds = Array.from({ length: 3 * nodes.length }, (_, arc) => {
      const tail = arc % nodes.length;
      const hop = roll(0, 200) === 0 ? roll(1, nodes.length - 1) : roll(1, 4);
      nodes[tail][1][arc] = roll(0, 1) ? 1 : -1;
      nodes[(tail + hop) % nodes.length][1][arc] = -nodes[tail][1][arc];
      if (roll(0, 10) === 0) budget[1][arc] = 1;
      return [0, roll(1, 30)];
    });
    const max = checkSubproblems(
      wholeComponent(
        dense(
          "max",
          bounds.map(() => 0),
          [...nodes, budget],
          bounds,
        ),
      ),
      80,
    );
    expect(max.filter((value, j) => value > 0 && value < bounds[j][1]).length).toBeGreaterThan(100);
  });
});
