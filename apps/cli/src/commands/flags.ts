// The flags that several commands share.
import type { Concessions, Rule, Ties } from "@echelon-lp/multilevel";
import { Command, Option } from "commander";
import { collectConcession, collectFloor, parseGap, parseSeconds } from "./values.js";

export interface CompromiseFlags {
  rule?: Rule;
  ties?: Ties;
  concession?: Concessions[];
}

export interface BalancedFlags {
  atLeast?: Record<string, number>;
  from?: "stackelberg";
}

export interface OutputFlags {
  json?: boolean;
  verbose?: boolean;
}

/** A command whose first argument is a model, with its own flags and then those for reading the model. */
export function modelCommand(name: string, flags: readonly Option[]): Command {
  const command = new Command(name).argument(
    "<file>",
    "the model: .mlp, LP, MPS, JSON, CSV or .xlsx; - reads standard input",
  );
  for (const flag of flags) command.addOption(flag);
  return command
    .option("--levels <file>", "a levels file, which says who decides what in the model")
    .option("--sheet <name>", "the sheet of a workbook (default: the only one that holds a model)")
    .option("--aux <file>", "the aux file of an MPS or LP model (default: the one beside it)")
    .option("--no-aux", "leave out an aux file that lies beside the model")
    .option("--relax", "treat integer variables as continuous");
}

export function ruleFlag(): Option {
  return new Option(
    "--rule <rule>",
    "compromise: how a level narrows its ranges; hold keeps the upper levels' say, and paper, the default, is the published rule",
  ).choices(["paper", "hold"]);
}

export function tiesFlag(): Option {
  const description =
    "whether a fixed rule picks among a level's several optima; resolve unless given, but ignore for one level";
  return new Option("--ties <ties>", description).choices(["resolve", "ignore"]);
}

export function concessionFlag(): Option {
  const description =
    "an amount or a percentage of the range, in place of the model's, for one variable or for all; may be repeated, and a named one overrides one for all";
  return new Option("--concession <[name=]value>", description).argParser(collectConcession);
}

export function atLeastFlag(): Option {
  const description = "balanced: the least share that a level accepts, such as 80% or 0.8; may be repeated";
  return new Option("--at-least <level=share>", description).argParser(collectFloor);
}

export function fromFlag(): Option {
  const description = "balanced: share out the gain on this outcome, so that no level loses";
  return new Option("--from <outcome>", description).choices(["stackelberg"]);
}

export function gapFlag(description: string): Option {
  return new Option("--gap <gap>", description).argParser(parseGap);
}

export function timeLimitFlag(description: string): Option {
  return new Option("--time-limit <seconds>", description).argParser(parseSeconds);
}

export function jsonFlag(): Option {
  return new Option("--json", "print the result as JSON");
}

export function verboseFlag(): Option {
  return new Option("--verbose", "show long tables in full");
}
