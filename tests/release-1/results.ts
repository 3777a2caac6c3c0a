// Calls that between them give each kind of result, and the keys that a result has.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const STORED = fileURLToPath(new URL("./stored/", import.meta.url));

export const stored = (name) => readFileSync(STORED + name, "utf8");

/** These hold the model's own names, or differ with the choice among tied optima. Their declared keys are pinned. */
const OPEN =
  /(^|\.)(values|activities|duals|reducedCosts|concessions|ray|farkas|direction|objective|terms|variables|costs|limits)$|binding\.\w+$|exact.*ranges$|^proof.*ranges$/;
const IN_EVERY_FINDING = ["kind", "message"];

/** The path of each key in `value`, such as `steps.ranges.min`. The items of an array share its path. */
export function keysOf(value, path = "") {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || OPEN.test(path)) return [];
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => keysOf(item, path)))];
  return Object.entries(value)
    .filter(([key, item]) => item !== undefined && (!path.endsWith("findings") || IN_EVERY_FINDING.includes(key)))
    .flatMap(([key, item]) => {
      const own = path ? `${path}.${key}` : key;
      return [own, ...keysOf(item, own)];
    });
}

const row = (limit) => [{ terms: { x: 1 }, ...limit }];
const LPS = {
  optimal: { sense: "max", objective: { x: 1 }, constraints: row({ max: 1 }) },
  infeasible: { sense: "max", objective: { x: 1 }, constraints: row({ max: -1 }) },
  unbounded: { sense: "max", objective: { x: 1 }, constraints: row({ min: 1 }) },
};
const DOMINATED = { x1: 0, x2: 0, x3: 1, x4: 0 };
const NOT_FEASIBLE = { x1: 0.25, x2: 0, x3: 2.7671, x4: 0 };

/** `count` levels that all have the objective of `lp`. */
function withLevels({ sense, objective, constraints }, count) {
  return { constraints, levels: ["x", "y"].slice(0, count).map((name) => ({ sense, objective, controls: [name] })) };
}

/** Results by the name of the call. `api` holds the exports of all the libraries. */
export function libraryResults(api) {
  const paper = api.readModel(stored("three-levels.mlp")).model;
  const explained = (model, result) => ({
    result,
    explanation: api.explain(model, result),
    proof: api.prove(model, result),
  });
  const read = api.readLp(stored("two-levels.mps"));
  const results = {
    solveCompromise: explained(paper, api.solveCompromise(paper, { supports: true })),
    solveStackelberg: explained(paper, api.solveStackelberg(paper)),
    react: api.react(paper, { x1: 1, x2: 0 }),
    compare: api.compare(paper),
    sweep: api.sweep(paper, { variable: "x1" }),
    checkPoint: [DOMINATED, NOT_FEASIBLE].map((point) => api.checkPoint(paper, point)),
    projectRegion: api.projectRegion(paper, "x1", "x3"),
    readModel: api.readModel(stored("three-levels.json")),
    readLp: read,
    writeModel: api.writeModel(api.readModel(stored("two-levels.mlp")).model, "mps"),
    solveLp: api.solveLp(read.problem, { ranging: true }),
  };
  for (const [status, lp] of Object.entries(LPS)) {
    const [one, two] = [withLevels(lp, 1), withLevels(lp, 2)];
    results[`solve, ${status}`] = api.solve(lp, { ranging: true, conflict: true });
    results[`solveCompromise, one level, ${status}`] = explained(one, api.solveCompromise(one));
    if (status !== "optimal") results[`solveStackelberg, ${status}`] = explained(two, api.solveStackelberg(two));
  }
  return results;
}

/** What `--json` prints, by command line. `run` takes the arguments and the standard input, and parses the output. */
export function commandResults(run) {
  const calls = [
    ["solve three-levels.mlp --exact --verbose"],
    ["solve three-levels.mlp --method stackelberg --exact --verbose"],
    ["solve - --verbose", withLevels(LPS.infeasible, 2)],
    ["solve - --verbose --ties ignore", withLevels(LPS.unbounded, 1)],
    ["compare three-levels.mlp"],
    ["sweep three-levels.mlp"],
    ["check three-levels.mlp -", DOMINATED],
    ["check three-levels.mlp - --tolerance 1e-4", NOT_FEASIBLE],
  ];
  return Object.fromEntries(
    calls.map(([line, input = ""]) => [line, run([...line.split(" "), "--json"], JSON.stringify(input))]),
  );
}

/** The flags in a command's help, each with a mark if it takes a value, and the values that it offers. */
export function flagsIn(help) {
  return help
    .split(/^ {2}(?=-)/m)
    .slice(1)
    .flatMap((entry) => {
      const [, names, value] = /^((?:-\w, )?--[\w-]+)( <)?/.exec(entry);
      const choices = /\(choices:([^)]*)\)/.exec(entry)?.[1].match(/[\w-]+/g) ?? [];
      return names
        .split(", ")
        .flatMap((name) => [value ? `${name}=` : name, ...choices.map((choice) => `${name}=${choice}`)]);
    });
}
