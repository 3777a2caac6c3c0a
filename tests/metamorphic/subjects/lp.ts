import { solve } from "@echelon-lp/kernel";
import { toLp } from "../draft.js";

export const lp = (options) => ({
  shape: (random) => ({ levels: 1, size: random.chance(0.2) ? "large" : "small", cooperative: true }),
  input: (draft) => ({ call: "solve", model: toLp(draft), options }),
  ask({ model }) {
    const { status, objective, values } = solve(model, options);
    return status === "optimal" ? { status, values: [objective], point: values } : { status };
  },
});
