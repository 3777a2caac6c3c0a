export { lowerAlphaMap, lowerMap, upperAlphaMap, upperMap } from "./maps.js";
export { type Range, RangeMap } from "./range-map.js";
export {
  type HeldVariable,
  holdRange,
  type RangeReduction,
  type ReducedVariable,
  type ReductionCase,
  reduceRange,
  reductionCase,
} from "./reduce.js";
export { betaXi, Xi } from "./xi.js";
