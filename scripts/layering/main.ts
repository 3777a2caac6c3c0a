import { repositoryRoot } from "../workspace.js";
import { checkLayering } from "./check.js";

const faults = checkLayering(repositoryRoot);
console.log(faults.length === 0 ? "The layering holds." : faults.join("\n"));
process.exitCode = faults.length === 0 ? 0 : 1;
