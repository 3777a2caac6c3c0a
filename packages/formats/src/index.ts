export { formatOfFileName } from "./detect.js";
export { FormatError, type FormatErrorCode } from "./format-error.js";
export { readPoint } from "./json/read-point.js";
export { LIMITS } from "./limits.js";
export { identifyFile, readLp, readModel } from "./read.js";
export { decodeText } from "./text/decode.js";
export type * from "./types.js";
export { writeModel } from "./write/write-model.js";
