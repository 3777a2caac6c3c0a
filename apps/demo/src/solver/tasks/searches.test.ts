import { expect, test } from "vitest";
import { hardGame } from "../../../tests/models.js";
import { stackelberg } from "./solve.js";

test("a search offers each best point once, since every offer redraws the page", () => {
  const offers = [];
  const reporter = {
    progress(_describe, partial) {
      const first = partial();
      if (first) offers.push({ first: first.result, again: partial() });
    },
  };
  const { result } = stackelberg({ source: { text: hardGame(12), relax: false }, timeLimit: 100 }, reporter);
  expect(result.status).toBe("optimal");
  expect(offers.some(({ first }) => first.status === "cancelled")).toBe(true);
  for (const { first, again } of offers) {
    expect(again).toBeUndefined();
    expect(first.objective).toBeGreaterThanOrEqual(result.objective - 1e-6);
    expect(first.bound).toBeLessThanOrEqual(result.objective + 1e-6);
  }
});
