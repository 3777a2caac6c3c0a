// The build of `@echelon-lp/exact` holds a copy of this folder, so a changeset for it must name that package too.
export { fromMatrices, type MatrixForm } from "./from-matrices.js";
export type { MatrixInput } from "./read-matrix.js";
