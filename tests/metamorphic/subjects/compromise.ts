import { solveCompromise } from "@echelon-lp/multilevel";
import { toModel } from "../draft.js";
import { CLOCK } from "./limits.js";

/** Gives most upper variables a concession that fits their range: a percentage of a finite one, or an amount. */
function concede(plain, random) {
  const { ranges, variables } = solveCompromise(toModel(plain), { ...CLOCK, rule: "hold" });
  if (!ranges) return;
  for (const variable of plain.variables) {
    if (variable.level === plain.levels.length - 1 || random.chance(0.3)) continue;
    const j = variables.indexOf(variable.name);
    const width = ranges.max[j] - ranges.min[j];
    if (width === Infinity || width < 1e-6) variable.concession = 0.5;
    else if (random.chance(0.5)) variable.concession = random.pick(["5%", "10%", "25%"]);
    else variable.concession = 2 ** Math.floor(Math.log2(width / random.pick([3, 10])));
  }
}

export const compromise = (rule) => ({
  shape: (random) => ({
    levels: random.integer(2, 3),
    size: random.chance(0.1) ? "large" : "small",
    cooperative: true,
  }),
  prepare(plain, random) {
    concede(plain, random);
    return {};
  },
  input: (draft) => ({ call: "solveCompromise", model: toModel(draft), options: { ...CLOCK, rule } }),
  ask({ model, options }) {
    const { status, objectives, values } = solveCompromise(model, options);
    return status === "optimal" ? { status, values: objectives, point: values } : { status };
  },
});
