/** What the other packages of Echelon share with this one. It promises nothing, and may change in any release. */
export * from "./wording.js";
