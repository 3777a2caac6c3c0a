export { tryFixingColumns } from "./fix-columns.js";
export { IntegerFace } from "./integer-face.js";
export { type IntegerContext, Optima, wholeRange } from "./optima.js";
