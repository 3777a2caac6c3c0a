export { InterdictionOracle } from "./interdiction-oracle.js";
export { findKnapsack } from "./knapsack.js";
export { KnapsackGame } from "./knapsack-game.js";
export { findInterdiction } from "./recognise.js";
