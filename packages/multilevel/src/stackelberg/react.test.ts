import { describe, expect, it } from "vitest";
import { react } from "./react.js";
import { crowding, jump, kink, withLevel } from "./testing/models.js";

const nothing = { rows: [], bounds: [] };

describe("react, to choices that are feasible but for rounding", () => {
  const follower = (controls, constraints, variables) => ({
    levels: [
      { sense: "max", controls: ["u", "v"], objective: { u: 1 } },
      { sense: "min", controls, objective: { x: 1 }, constraints },
    ],
    variables,
  });

  it("where the choices are large, but not to choices that really conflict", () => {
    const rows = ["u", "v"].map((name) => ({ terms: { x: 1, [name]: -1 }, min: 0, max: 0 }));
    const model = follower(["x", "y"], [...rows, { terms: { x: 1, y: 1 }, min: 1 }], { y: { max: 1 } });
    const { status, values } = react(model, { u: 1e7, v: 1e7 + 1e-6 });
    expect([status, values.x]).toEqual(["optimal", expect.closeTo(1e7, 4)]);
    expect(react(model, { u: 1e7, v: 1e7 + 10 }).status).toBe("infeasible");
  });
});

describe("react", () => {
  it("gives the follower's reply", () => {
    const expected = { status: "optimal", objectives: [-5, 3], values: { x: 1, y: 3 }, violated: nothing };
    expect(react(crowding, { x: 1 })).toEqual(expected);
  });

  it("gives the reply of two levels, or of the last alone", () => {
    expect(react(kink, { x: 0.25 }).values).toEqual({ x: 0.25, y: 1, z: 0.75 });
    expect(react(kink, { x: 0.25, y: 0.5 }).values).toEqual({ x: 0.25, y: 0.5, z: 0.25 });
  });

  it("is on the right side of a jump", () => {
    expect(react(jump, { x: 0.5 }).values.y).toBe(1);
    expect(react(jump, { x: 0.50001 }).values.y).toBeCloseTo(0.00001, 9);
  });

  it("breaks ties for the choosing level's rows, and then for its objective", () => {
    const indifferent = withLevel(crowding, 1, { objective: {} });
    expect(react(indifferent, { x: 1 }).values.y).toBe(0);
    const needy = withLevel(indifferent, 0, { constraints: [{ terms: { y: 1 }, min: 2 }] });
    expect(react(needy, { x: 1 })).toMatchObject({ values: { y: 2 }, violated: nothing });
  });

  it("breaks the last level's ties for the middle level before the leader", () => {
    const indifferent = withLevel(kink, 2, { objective: {} });
    const model = withLevel(indifferent, 0, { constraints: [{ name: "low", terms: { z: 1 }, max: 0.5 }] });
    expect(react(model, { x: 0, y: 0 })).toMatchObject({ values: { z: 1 }, violated: { rows: [{ name: "low" }] } });
  });

  it("still replies where a chooser has no favourite among the ties", () => {
    const model = { ...withLevel(kink, 2, { objective: {} }), variables: {} };
    expect(react(model, { x: 0, y: 0 }).status).toBe("optimal");
  });

  it("names the choosing levels' rows and bounds that the outcome breaks", () => {
    const model = withLevel(crowding, 0, { constraints: [{ name: "some y", terms: { y: 1 }, min: 1 }] });
    expect(react(model, { x: 3.5 })).toMatchObject({
      values: { x: 3.5, y: 0.5 },
      violated: { rows: [{ name: "some y", side: "min", value: 1 }], bounds: [{ name: "x", side: "max", value: 3 }] },
    });
  });

  it("says when there is no reply, or no best one", () => {
    expect(react(crowding, { x: 5 })).toEqual({ status: "infeasible", objectives: [], values: {}, violated: nothing });
    expect(react({ ...crowding, constraints: [] }, { x: 1 }).status).toBe("unbounded");
    expect(react({ ...kink, variables: {} }, { x: 1 }).status).toBe("unbounded");
    expect(react(withLevel(jump, 1, { constraints: [{ terms: { z: 1 }, min: 0.75 }] }), { x: 0.5 }).status).toBe(
      "infeasible",
    );
  });

  it("obeys a time limit and a cancellation", () => {
    expect(react(kink, { x: 0 }, { timeLimit: 0 }).status).toBe("time-limit");
    expect(react(kink, { x: 0 }, { onProgress: () => false }).status).toBe("cancelled");
  });

  it.each([
    [{}, 'choices.x: level "top" must also choose "x"'],
    [{ y: 1 }, 'must also choose "x"'],
    [{ x: 1, z: 1 }, 'choices.z: "z" belongs to the last level'],
    [{ x: 1, X: 1 }, 'no variable "X"; did you mean "x"?'],
    [{ x: "1" }, "choices.x: expected a finite number"],
    [new Map(), "found a Map"],
  ])("refuses the choices %o", (choices, text) => {
    expect(() => react(kink, choices)).toThrow(text);
  });
});
