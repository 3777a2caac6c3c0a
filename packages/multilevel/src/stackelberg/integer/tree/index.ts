export { ClauseTree, type Oracle } from "./clause-tree.js";
export { NodeLp } from "./node-lp.js";
export { type BoundClause, inSteps, type Program, type Row } from "./program.js";
