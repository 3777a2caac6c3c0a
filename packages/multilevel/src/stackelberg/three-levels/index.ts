export { ThreeLevels } from "./three-levels.js";
