import { compileModel, solveCompromise } from "@echelon-lp/multilevel";
import { describe, expect, it } from "vitest";
import { supplyChain } from "./generator.js";

describe("the generated supply chain", () => {
  it("has about the size asked for", () => {
    expect(compileModel(supplyChain(20_000, "own")).columnNames.length / 20_000).toBeCloseTo(1, 1);
  });

  it.each(["own", "shared"])("has ties at every ideal with %s accounts", (accounts) => {
    const { status, ideals } = solveCompromise(supplyChain(1500, accounts), { rule: "hold" });
    expect([status, ...ideals.map(({ tied }) => tied)]).toEqual(["optimal", true, true, true]);
  });
});
