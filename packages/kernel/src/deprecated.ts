/* These exist for the other Echelon packages, which take them from the `/internal` entry. They stay for older programs. */
import * as linalg from "@echelon-lp/linalg";
import * as checks from "./input/checks.js";
import * as names from "./input/names.js";
import * as propagation from "./propagation.js";

/** @deprecated Import it from `@echelon-lp/linalg`. */
export const LuFactor = linalg.LuFactor;
/** @deprecated Import it from `@echelon-lp/linalg`. */
export type LuFactor = linalg.LuFactor;
/** @deprecated Import it from `@echelon-lp/linalg`. */
export const WorkVector = linalg.WorkVector;
/** @deprecated Import it from `@echelon-lp/linalg`. */
export type WorkVector = linalg.WorkVector;
/** @deprecated Import it from `@echelon-lp/linalg`. */
export const multiply = linalg.multiply;
/** @deprecated Import it from `@echelon-lp/linalg`. */
export const transpose = linalg.transpose;
/** @deprecated It is no part of solving an LP. */
export const checkKeys = checks.checkKeys;
/** @deprecated It is no part of solving an LP. */
export const nearest = checks.nearest;
/** @deprecated It is no part of solving an LP. */
export const nameRows = names.nameRows;
/** @deprecated It is no part of solving an LP. */
export const record = names.record;
/** @deprecated A result's `beta` already rests on these limits. */
export const impliedLimits = propagation.impliedLimits;
