import { solveStackelberg } from "@echelon-lp/multilevel";
import { toModel } from "../draft.js";
import { SEARCH, searchShape } from "./limits.js";

export const stackelberg = (levels) => ({
  shape: () => searchShape(levels),
  // Where the leader can expand and has no valid point, a stand-in that binds far out might give it one.
  prepare: (plain) =>
    plain.expands && solveStackelberg(toModel(plain), SEARCH).status === "infeasible" ? undefined : {},
  input: (draft) => ({ call: "solveStackelberg", model: toModel(draft), options: SEARCH }),
  ask({ model, options }) {
    const { status, objective, values, unattained } = solveStackelberg(model, options);
    if (status === "epsilon-optimal" && unattained) return { status: "unattained", values: [unattained.objective] };
    return status === "optimal" ? { status, values: [objective], point: values } : { status };
  },
});
