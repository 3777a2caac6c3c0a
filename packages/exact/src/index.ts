export { fromMatrices, type MatrixForm, type MatrixInput } from "@echelon-lp/model";
export { prove } from "./prove.js";
export type * from "./types.js";
