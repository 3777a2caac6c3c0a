/*
 * The search. It branches by reliability, or on conflicts where the bound does not move, and dives from the node with
 * the least bound. At each node it propagates, fixes by reduced costs, and learns a nogood if the node fails. It
 * restarts once a fifth of the integer columns are fixed, or when the bound stalls.
 *
 * A node is discarded on a bound or a certificate that the kernel has checked against the matrix, or by propagation
 * with an allowance for rounding.
 */

export { Pseudocosts } from "./pseudocosts.js";
export { ReducedCosts } from "./reduced-costs.js";
export { Search } from "./search.js";
