import { react } from "@echelon-lp/multilevel";
import { byName, changedPoint, toModel } from "../draft.js";
import { CLOCK, searchShape } from "./limits.js";
import { poorPoint, validPoint } from "./points.js";

export const reaction = {
  shape: (random) => searchShape(random.integer(2, 3)),
  prepare(plain, random) {
    const point = random.pick([validPoint, poorPoint])(plain, random);
    const choosers = random.integer(1, plain.levels.length - 1);
    const chosen = plain.variables.filter(({ level }) => level < choosers);
    return point && { choosers, choices: byName(chosen, ({ name }) => point[name]) };
  },
  input: (draft, { choices }) => ({
    call: "react",
    model: toModel(draft),
    point: changedPoint(draft, choices),
    options: CLOCK,
  }),
  ask({ model, point, options }, { choosers }) {
    const { status, objectives, values, violated } = react(model, point, options);
    if (status !== "optimal") return { status };
    // The values are settled down to the first level that reacts. It may be indifferent to what the next one gets.
    const verdicts = { violated: violated.rows.length + violated.bounds.length > 0 };
    return { status, values: objectives.slice(0, choosers + 1), point: values, fromLevel: choosers, verdicts };
  },
};
