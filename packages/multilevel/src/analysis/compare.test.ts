import { expect, test } from "vitest";
import { compare, solveCompromise, solveStackelberg } from "../index.js";
import { dilemma, mooreBard, paperExample, rounded } from "./testing/models.js";

const statuses = ({ rows }) => rows.map(({ status }) => status);

test("each row is what its own solve gives", () => {
  const { status, rows } = compare(paperExample, { concessions: "20%" });
  const paper = solveCompromise(paperExample, { concessions: "20%" });
  const hold = solveCompromise(paperExample, { concessions: "20%", rule: "hold" });
  expect(status).toBe("complete");
  expect(rows.map(({ method }) => method)).toEqual(["ideal", "ideal", "ideal", "paper", "hold", "stackelberg"]);
  expect(rounded(rows.map(({ objectives }) => objectives))).toEqual(
    rounded([...paper.ideals, paper, hold, solveStackelberg(paperExample)].map(({ objectives }) => objectives)),
  );
  expect(rows.slice(0, 3).map((row, p) => row.satisfactions[p])).toEqual([1, 1, 1]);
  expect(rounded(rows[5].gap)).toBe(0);
});

test("says when a rule only returns one level's ideal", () => {
  expect(compare(mooreBard).findings.map(({ kind }) => kind)).toEqual(["last-level-ideal", "no-concessions"]);
});

test("says when the methods agree", () => {
  const agreeing = { ...dilemma, levels: dilemma.levels.map((level) => ({ ...level, objective: { x: 1, y: 1 } })) };
  expect(compare(agreeing).findings.map(({ kind }) => kind)).toEqual(["methods-agree"]);
});

test("an unbounded ideal does not hide the other rows", () => {
  const levels = [
    { ...dilemma.levels[0], objective: { y: 1 } },
    { ...dilemma.levels[1], objective: { y: -1 } },
  ];
  const comparison = compare({ levels, variables: { x: { max: 1 } } });
  expect(statuses(comparison)).toEqual(["unbounded", "optimal", "unbounded", "unbounded", "optimal"]);
  expect(comparison.rows[2].message).toContain("as y rises");
});

test("an infeasible model, one level and four levels", () => {
  const infeasible = compare({ ...dilemma, constraints: [{ name: "high", terms: { x: 1 }, min: 2 }] });
  expect(new Set(statuses(infeasible))).toEqual(new Set(["infeasible"]));
  expect(infeasible.rows[4].message).toContain("row high >= 2");
  const level = (name) => ({ sense: "min", controls: [name], objective: { [name]: 1 } });
  expect(compare({ levels: [level("a")] }).rows).toMatchObject([{ method: "lp", objectives: [0] }]);
  expect(statuses(compare({ levels: ["a", "b", "c", "d"].map(level) })).slice(-2)).toEqual([
    "optimal",
    "not-applicable",
  ]);
});

test("the search's own time limit leaves the comparison complete, but a stop of the whole does not", () => {
  const limited = compare(paperExample, { stackelbergTimeLimit: 0 });
  expect([limited.status, ...statuses(limited).slice(3)]).toEqual(["complete", "optimal", "optimal", "time-limit"]);
  expect(compare(paperExample, { timeLimit: 0 }).status).toBe("time-limit");
  expect(compare(paperExample, { onProgress: ({ stage }) => stage !== "stackelberg" }).status).toBe("cancelled");
});

test("a stop after an unbounded leader does not call the other levels unbounded", () => {
  const model = {
    levels: [
      { sense: "max", controls: ["x"], objective: { x: 1 } },
      { sense: "min", controls: ["y"], objective: { y: 1 } },
    ],
  };
  const comparison = compare(model, { onProgress: ({ stage }) => stage !== "ideals" });
  expect(comparison.status).toBe("cancelled");
  expect(statuses(comparison).slice(0, 2)).toEqual(["unbounded", "cancelled"]);
});
