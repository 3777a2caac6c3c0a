export { fromMatrices, type MatrixForm } from "./from-matrices.js";
export { prove } from "./prove.js";
export type { MatrixInput } from "./read-matrix.js";
export type * from "./types.js";
