import { fork } from "node:child_process";
import { compileModel, type Rule } from "@echelon-lp/multilevel";
import { Command, Option } from "commander";
import loadHighs from "highs";
import { agrees } from "../shared/measure.js";
import { figure, printTable } from "../shared/table.js";
import { positiveIntegers } from "../shared/values.js";
import { type Accounts, supplyChain } from "./generator.js";
import {
  type ChainCase,
  leastShareByHighs,
  type Measured,
  type MeasuredBalanced,
  measureBalanced,
  measureCompromise,
  measureHighs,
} from "./measure.js";

const NAME = "supply-chain";
const ACCOUNTS: Accounts[] = ["shared", "own"];
/** Beyond this size highs takes many minutes to confirm a least share, since each objective is a dense row. */
const LARGEST_CHECKED = 20_000;

interface Options {
  sizes: number[];
  accounts: Accounts[];
  rule: Rule;
  case?: ChainCase;
  balanced?: boolean;
}

export function supplyChainCommand(): Command {
  return new Command(NAME)
    .description(
      "Time the compromise of a generated three-level supply chain, against highs solving its five LPs, and the balanced compromise against it",
    )
    .option("--sizes <list>", "variables, about", positiveIntegers, [2000, 20_000, 200_000])
    .addOption(
      new Option("--accounts <kinds...>", "each firm bears a share of the others' costs, or counts only its own")
        .choices(ACCOUNTS)
        .default(ACCOUNTS),
    )
    .addOption(
      new Option("--rule <rule>", "hold concedes 10%; paper concedes nothing, and may end infeasible")
        .choices(["hold", "paper"])
        .default("hold"),
    )
    .addOption(new Option("--case <json>").argParser((text) => JSON.parse(text)).hideHelp())
    .addOption(new Option("--balanced").hideHelp())
    .action(async (options: Options) => {
      if (options.case === undefined) await compare(options);
      else await report((options.balanced ? measureBalanced : measureCompromise)(options.case));
    });
}

async function compare({ sizes, accounts: kinds, rule }: Options): Promise<void> {
  const highs = await loadHighs();
  const table = [
    [
      "accounts",
      "variables",
      "rows",
      "ties",
      "status",
      "pivots",
      "ms",
      "highs ms",
      "ratio",
      "model MB",
      "peak MB",
      "check",
    ],
  ];
  const balancedTable = [["accounts", "variables", "status", "least share", "pivots", "ms", "ratio", "check"]];
  for (const accounts of kinds) {
    for (const size of sizes) {
      const model = compileModel(supplyChain(size, accounts));
      let ignoringTies = NaN;
      for (const ties of ["ignore", "resolve"] as const) {
        const { milliseconds, modelMegabytes, peakMegabytes, result } = await inOwnProcess<Measured>({
          size,
          accounts,
          rule,
          ties,
        });
        if (ties === "ignore") ignoringTies = milliseconds;
        const peer = measureHighs(highs, model, result);
        if (!peer.right) process.exitCode = 1;
        const words = [
          accounts,
          model.columnNames.length,
          model.rowNames.length,
          ties,
          result.status,
          result.iterations,
        ];
        const figures = [
          milliseconds,
          peer.milliseconds,
          milliseconds / peer.milliseconds,
          modelMegabytes,
          peakMegabytes,
        ];
        table.push([...words.map(String), ...figures.map(figure), peer.right ? "right" : "WRONG"]);
      }
      const chain = { size, accounts, rule, ties: "resolve" } as const;
      const { milliseconds, result, feasible } = await inOwnProcess<MeasuredBalanced>(chain, "--balanced");
      const isChecked = size <= LARGEST_CHECKED;
      const right =
        feasible && (!isChecked || agrees(result.leastShare, leastShareByHighs(highs, model, result.levels)));
      if (!right || result.status !== "optimal") process.exitCode = 1;
      balancedTable.push([
        ...[accounts, model.columnNames.length, result.status, result.leastShare.toFixed(4), result.iterations].map(
          String,
        ),
        ...[milliseconds, milliseconds / ignoringTies].map(figure),
        right ? (isChecked ? "right" : "feasible") : "WRONG",
      ]);
    }
  }
  printTable(table);
  console.log("\nModel MB is the peak of Node with the model by name, before the solve. Peak MB includes it.");
  console.log(
    "\nThe balanced compromise with ties resolved. Its ratio is to the compromise above with ties ignored.\n",
  );
  printTable(balancedTable);
}

/** Ends only once the parent has all of it. */
function report(measured: Measured | MeasuredBalanced): Promise<unknown> {
  return new Promise((resolve) => process.send?.(measured, undefined, undefined, resolve));
}

/** So that the peak memory is that of one case. */
function inOwnProcess<Report>(measured: ChainCase, ...flags: string[]): Promise<Report> {
  return new Promise((resolve, reject) => {
    const child = fork(process.argv[1], [NAME, "--case", JSON.stringify(measured), ...flags], {
      serialization: "advanced",
    });
    child.on("message", (message) => resolve(message as Report));
    child.on("close", (code) => reject(new Error(`the solve of ${JSON.stringify(measured)} ended with code ${code}`)));
  });
}
