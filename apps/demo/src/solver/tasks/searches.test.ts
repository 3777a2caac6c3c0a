import { readModel } from "@echelon-lp/formats";
import { evaluate } from "@echelon-lp/model";
import { expect, test } from "vitest";
import { hardDivision, hardGame, hardKnapsack } from "../../../tests/models.js";
import { balanced } from "./balanced.js";
import { compromise } from "./compromise.js";
import { stackelberg } from "./stackelberg.js";

/** Runs a task to its end, and gives each output that a cancellation could have left on the page. */
function watch(task, text, input) {
  const offers = [];
  const reporter = {
    progress(_describe, partial) {
      const offer = partial?.();
      if (offer?.result.status === "cancelled") offers.push(offer);
    },
  };
  const { result } = task({ source: { text, relax: false }, ...input }, reporter);
  expect(result.status).toBe("optimal");
  expect(offers.length).toBeGreaterThan(0);
  const { model } = readModel(text);
  for (const offer of offers) {
    const objectives = offer.result.objectives.map((value) => expect.closeTo(value, 6));
    expect(evaluate(model, offer.result.values)).toMatchObject({ feasible: true, objectives });
  }
  return { result, offers };
}

function expectBetween(value, least, most) {
  expect(value).toBeGreaterThanOrEqual(least - 1e-6);
  expect(value).toBeLessThanOrEqual(most + 1e-6);
}

test.each([false, true])("a Stackelberg search offers points and bounds around its optimum, pessimistic %s", (flag) => {
  const { result, offers } = watch(stackelberg, hardGame(12), { timeLimit: 100, pessimistic: flag });
  for (const { result: offer, standing } of offers) {
    expect([offer.pessimistic, offer.objective]).toEqual([flag || undefined, standing.best]);
    expectBetween(result.objective, standing.bound, standing.best);
  }
});

test("so does the search of one level", () => {
  const { result, offers } = watch(compromise, hardKnapsack(1, 14), { options: {} });
  for (const { result: offer } of offers) expectBetween(result.objective, offer.objective, offer.bound);
});

test("an integer compromise offers each point with the search that found it", () => {
  const { result, offers } = watch(compromise, hardKnapsack(2, 7), { options: {} });
  for (const { result: offer, standing } of offers) {
    const { name, objective } = offer.stage === "step" ? result.steps[0] : result.ideals[offer.level - 1];
    expect(standing).toMatchObject({ subject: expect.stringContaining(name), best: offer.objectives[offer.level - 1] });
    expectBetween(objective, standing.best, standing.bound);
  }
});

test("the balanced method offers a point of an ideal's search only where there is no floor that it could miss", () => {
  const stages = ({ offers }) => [...new Set(offers.map(({ result }) => result.stage))];
  expect(stages(watch(balanced, hardDivision(2, 6), { options: {} }))).toContain("ideal");
  const floored = watch(balanced, hardDivision(2, 6), { options: { atLeast: { heir1: 0.7 } } });
  expect(stages(floored)).not.toContain("ideal");
  for (const { result: offer, standing } of floored.offers) {
    expectBetween(offer.shares[0], 0.7, 1);
    expectBetween(floored.result.leastShare, standing.best, standing.bound);
  }
});
