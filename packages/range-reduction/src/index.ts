export type { ReductionCase } from "./reduce.js";
