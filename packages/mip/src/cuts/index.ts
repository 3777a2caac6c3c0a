/*
 * Cuts, which are made at the root alone: Gomory cuts; mixed-integer rounding and lifted covers, of single rows and of
 * paths of rows; cliques and implied bounds. Each is summed anew from the model's rows, and relaxed by its rounding
 * errors. A pool keeps those that are not in the LP.
 */

export { Separator } from "./separator.js";
