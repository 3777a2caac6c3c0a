import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { median, timed } from "../shared/measure.js";
import { figure, printTable } from "../shared/table.js";
import { positiveInteger } from "../shared/values.js";

interface Case {
  title: string;
  args: string[];
  /** What a right answer prints. */
  prints: RegExp;
}

/** Runs from apps/bench/dist. */
function repositoryFile(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}

export function startupCommand(): Command {
  return new Command("startup")
    .description("Time the echelon command on the paper's example, against an empty Node start")
    .option("--runs <n>", "how often to run each", positiveInteger, 31)
    .action(({ runs }: { runs: number }) => {
      const folder = mkdtempSync(join(tmpdir(), "echelon-startup-"));
      try {
        writeFileSync(join(folder, "empty.js"), "");
        measure(cases(join(folder, "empty.js")), runs);
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
}

function cases(emptyScript: string): Case[] {
  const echelon = repositoryFile("apps/cli/dist/main.cjs");
  const solve = [echelon, "solve", repositoryFile("examples/kaci-radjef.mlp")];
  return [
    { title: "node, an empty script", args: [emptyScript], prints: /^$/ },
    { title: "echelon --version", args: [echelon, "--version"], prints: /^\d+\.\d+/ },
    { title: "echelon solve --json", args: [...solve, "--json"], prints: /"status": "optimal"/ },
    { title: "echelon solve", args: solve, prints: / -4\.75 / },
    { title: "echelon solve --exact", args: [...solve, "--exact"], prints: /-19\/4/ },
  ];
}

/** The cases take turns, so that a busy moment slows them all alike. */
function measure(all: readonly Case[], runs: number): void {
  // Extra certificates or preloaded modules would slow the empty start too, and so flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  const times = all.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [k, { title, args, prints }] of all.entries()) {
      const { value, milliseconds } = timed(() =>
        execFileSync(process.execPath, args, { encoding: "utf8", env, timeout: 60_000 }),
      );
      if (!prints.test(value)) throw new Error(`${title} printed a wrong answer:\n${value}`);
      times[k].push(milliseconds);
    }
  }
  const medians = times.map(median);
  printTable([
    ["command", "median ms", "over empty"],
    ...all.map(({ title }, k) => [title, figure(medians[k]), figure(medians[k] / medians[0])]),
  ]);
}
