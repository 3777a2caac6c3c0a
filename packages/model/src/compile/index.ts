export { compileModel } from "./compile-model.js";
export { checkConcession } from "./concession.js";
