import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readLp } from "@echelon-lp/formats";
import type { LpProblem } from "@echelon-lp/kernel";
import { generatedProblems } from "./generators.js";

export interface KnownAnswer {
  status: string;
  objective?: number;
}

export interface LpCase {
  name: string;
  problem: LpProblem;
  /** From the folder's `expected.json`, if it has one. */
  expected: KnownAnswer | undefined;
}

/** The LP and MPS files of a folder, one at a time, or else the generated problems. `only` selects by name. */
export function* cases(folder: string | undefined, only: string[] | undefined): Generator<LpCase> {
  if (folder === undefined) {
    for (const [name, problem] of generatedProblems()) {
      if (only?.includes(name) ?? true) yield { name, problem, expected: undefined };
    }
    return;
  }
  const answers = join(folder, "expected.json");
  const expected: Record<string, KnownAnswer> = existsSync(answers) ? JSON.parse(readFileSync(answers, "utf8")) : {};
  for (const fileName of readdirSync(folder).sort()) {
    const name = /^(.*)\.(mps|lp)(\.gz)?$/i.exec(fileName)?.[1];
    if (name === undefined || !(only?.includes(name) ?? true)) continue;
    const { problem } = readLp(readFileSync(join(folder, fileName)), { fileName });
    yield { name, problem, expected: expected[fileName] };
  }
}
