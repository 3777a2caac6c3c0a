export { TwoLevels } from "./two-levels.js";
