export { FormatError, type FormatErrorCode } from "./format-error.js";
export { LIMITS } from "./limits.js";
export { readLp, readModel } from "./read.js";
export type * from "./types.js";
