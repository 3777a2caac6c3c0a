import { readLp, readModel } from "@echelon-lp/formats";
import type { MultilevelModel } from "@echelon-lp/multilevel";
import { Command } from "commander";
import loadHighs, { type Highs } from "highs";
import { agrees, median, sum, timed } from "../shared/measure.js";
import { figure, printTable } from "../shared/table.js";
import { positiveInteger, positiveIntegers } from "../shared/values.js";
import { type SampleFile, sampleFiles, sampleTables, sparseModel } from "./files.js";
import { timePatterns } from "./patterns.js";

interface ReadingOptions {
  sizes: number[];
  names: number;
  repeats: number;
}

const TABLE_VARIABLES = 100;

function coefficientSum({ constraints = [] }: MultilevelModel): number {
  return sum(constraints.map((row) => sum(Object.values(row.terms))));
}

/** The median time of a reader, each of whose results must hold the coefficients of the model. */
function measure<T>(repeats: number, expected: number, read: () => T, total: (result: T) => number): number {
  const times = Array.from({ length: repeats }, () => {
    const { milliseconds, value } = timed(read);
    const found = total(value);
    if (!agrees(found, expected)) throw new Error(`the coefficients read add up to ${found}, not to ${expected}`);
    return milliseconds;
  });
  return median(times);
}

const arraySum = (values: ArrayLike<number>): number => sum(Array.from(values));

/** Milliseconds for `readLp`, `readModel` and highs; `NaN` where one does not read the file. */
function measureFile(
  highs: Highs,
  { bytes, aux, highsFormat }: SampleFile,
  expected: number,
  repeats: number,
): number[] {
  const toArrays = aux ? NaN : measure(repeats, expected, () => readLp(bytes).problem.matrix.values, arraySum);
  const toModel = measure(repeats, expected, () => readModel(bytes, { aux }).model, coefficientSum);
  if (highsFormat === undefined) return [toArrays, toModel, NaN];
  const peer = highs.withModel((theirs) => {
    theirs.options.set({ output_flag: false });
    const read = (): unknown => theirs.readModel({ format: highsFormat, data: bytes });
    return measure(repeats, expected, read, () => arraySum(theirs.getLp().matrix.values));
  });
  return [toArrays, toModel, peer];
}

async function run({ sizes, names, repeats }: ReadingOptions): Promise<void> {
  const highs = await loadHighs();
  for (const size of sizes) {
    const rows = [["format", "MB", "readLp ms", "readModel ms", "highs ms", "readLp/highs", "readModel/highs"]];
    const addRows = (model: MultilevelModel, filesOf: typeof sampleFiles): void => {
      const expected = coefficientSum(model);
      for (const file of filesOf(model)) {
        const [toArrays, toModel, peer] = measureFile(highs, file, expected, repeats);
        const figures = [file.bytes.length / 1e6, toArrays, toModel, peer, toArrays / peer, toModel / peer];
        rows.push([file.label, ...figures.map(figure)]);
      }
    };
    addRows(sparseModel(size), sampleFiles);
    addRows(sparseModel(size, TABLE_VARIABLES), sampleTables);
    console.log(`${size.toLocaleString("en")} non-zeros, from bytes in memory; the median of ${repeats}`);
    printTable(rows);
    console.log();
  }
  timePatterns(names, repeats);
}

export function readingCommand(): Command {
  return new Command("reading")
    .description(
      "time the readers on one model in each format, against highs on MPS and LP, and the patterns of a levels file",
    )
    .option("--sizes <list>", "non-zeros, with commas between", positiveIntegers, [100_000, 1_000_000])
    .option("--names <count>", "variables for the patterns of a levels file, from 20000", positiveInteger, 200_000)
    .option("--repeats <count>", "runs of each reader", positiveInteger, 3)
    .action(run);
}
