// The build copies this one reader in, so that users of this package install none of the other readers.
export { fromMatrices, type MatrixForm, type MatrixInput } from "@echelon-lp/model";
export { prove } from "./prove.js";
export type * from "./types.js";
