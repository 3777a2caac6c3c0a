import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readModel } from "@echelon-lp/formats";
import { compileModel, type MultilevelModel, type StackelbergProgress, solveStackelberg } from "@echelon-lp/multilevel";
import { Command, InvalidArgumentError } from "commander";
import loadHighs, { type Highs } from "highs";
import { times } from "../shared/builder.js";
import { timed } from "../shared/measure.js";
import { Random } from "../shared/random.js";
import { positive } from "../shared/values.js";
import { application, FAMILIES, splitIntoLevels } from "./applications/index.js";
import { bigMProgram, solveMilp } from "./big-m.js";
import { lastLevelAgrees, milpBeatsBound } from "./check.js";
import { randomHierarchy } from "./generator.js";
import { type Measurement, printMeasurements } from "./report.js";

const SHAPES = "10x10x15,20x20x30,30x30x45,50x50x60,5x5x5x15,8x8x8x20";

const APPLICATIONS =
  "farms-40,farms-400,storage-24,storage-96,grid-24,max-flow-10,min-cost-8,blackout-20,strain-80,distribution-20,widening-5,hardening-5";

interface Application {
  family: string;
  size: number;
}

interface Options {
  shapes: number[][];
  count: number;
  timeLimit: number;
  milpUpTo?: number;
  applications?: Application[] | true;
  split?: number;
}

export function stackelbergCommand(): Command {
  return new Command("stackelberg")
    .description("Time Stackelberg searches, against the big-M MILP (M = 1e4) on highs where there are two levels")
    .argument("[folder]", "JSON models to solve in place of generated ones")
    .option("--shapes <list>", "variables at each level, then rows", parseShapes, parseShapes(SHAPES))
    .option(
      "--applications [list]",
      `models shaped like applications, of ${Object.keys(FAMILIES).join(", ")}`,
      parseApplications,
    )
    .option("--split <levels>", "deal the columns of each LP in the folder out to this many levels", positive)
    .option("--count <n>", "models of each shape", positive, 4)
    .option("--time-limit <seconds>", "for each solver on each model", positive, 40)
    .option(
      "--milp-up-to <variables>",
      "leave the MILP out on larger models (default: 40, or 3000 for applications)",
      positive,
    )
    .action(async (folder: string | undefined, options: Options) => {
      const highs = await loadHighs();
      const models = folder === undefined ? generate(options) : read(folder, options.split);
      // V8 compiles both solvers as they run, so these solves warm them up.
      for (let seed = 101; seed <= 104; seed++) measure(highs, randomHierarchy([10, 10, 15], seed), options);
      printMeasurements(models.map((model) => measure(highs, model, options)));
    });
}

function parseShapes(text: string): number[][] {
  return text.split(",").map((shape) => {
    if (!/^\d+(x\d+){2,3}$/.test(shape)) throw new InvalidArgumentError("Expected shapes like 10x10x15,5x5x5x15.");
    return shape.split("x").map(Number);
  });
}

function parseApplications(text: string): Application[] {
  return text.split(",").map((name) => {
    const [, family = "", size] = /^(.+)-([1-9]\d*)$/.exec(name) ?? [];
    if (!Object.hasOwn(FAMILIES, family)) throw new InvalidArgumentError("Expected names like farms-400,max-flow-8.");
    return { family, size: Number(size) };
  });
}

function generate({ shapes, count, applications }: Options): MultilevelModel[] {
  if (!applications) return shapes.flatMap((shape) => times(count, (k) => randomHierarchy(shape, k + 1)));
  const wanted = applications === true ? parseApplications(APPLICATIONS) : applications;
  return wanted.flatMap(({ family, size }) => times(count, (k) => application(family, size, k + 1)));
}

function read(folder: string, levels: number | undefined): MultilevelModel[] {
  return readdirSync(folder)
    .filter((file) => (levels !== undefined || file.endsWith(".json")) && file !== "expected.json")
    .sort()
    .flatMap((file) => {
      const [{ model }, [name]] = [readModel(readFileSync(join(folder, file))), file.split(".")];
      if (levels === undefined) return { ...model, name };
      return ["runs", "turns"].map((way) => ({
        ...splitIntoLevels(model, levels, way === "turns", new Random(1)),
        name: `${name}-${way}`,
      }));
    });
}

function measure(highs: Highs, model: MultilevelModel, options: Options): Measurement {
  const { timeLimit, milpUpTo = options.applications ? 3000 : 40 } = options;
  const name = model.name ?? "";
  const compiled = compileModel(model);
  const size = compiled.columnNames.length;
  let first: number | undefined;
  const onProgress = ({ best, seconds }: StackelbergProgress): void => {
    first ??= best && 1000 * seconds;
  };
  const ours = timed(() => solveStackelberg(model, { timeLimit, onProgress }));
  const program = model.levels.length === 2 && size <= milpUpTo ? bigMProgram(highs, compiled) : undefined;
  const milp = program && timed(() => solveMilp(highs, program, size, timeLimit));
  const result = ours.value;
  // Its row says so, and the other models still get theirs.
  if (result.status === "numerical-failure") process.exitCode = 1;
  if (result.feasible && !lastLevelAgrees(highs, compiled, result)) throw new Error(`${name}: the point is not valid`);
  if (milp && milpBeatsBound(model, milp.value, result)) throw new Error(`${name}: the MILP's point beats the bound`);
  const sizes = [...model.levels.map(({ controls }) => controls.length), compiled.rowNames.length].join("x");
  const shape = options.applications ? name.replace(/-\d+$/, "") : sizes;
  return { name, shape, ours, firstMilliseconds: first ?? (result.feasible ? ours.milliseconds : NaN), milp };
}
