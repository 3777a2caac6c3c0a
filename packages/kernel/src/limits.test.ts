import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Halt, Limits, unlessHalted } from "./limits.js";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const haltOf = (work) => unlessHalted(work, (status) => status);

describe("Limits", () => {
  it("adds a child's counts to those of all above it", () => {
    const root = new Limits();
    const child = root.child({});
    const grandchild = child.child({});
    for (const limits of [root, child, grandchild]) limits.countIteration();
    grandchild.countNode();
    root.countNode();
    expect([root, child, grandchild].map(({ iterations }) => iterations)).toEqual([3, 2, 1]);
    expect([root, child, grandchild].map(({ nodes }) => nodes)).toEqual([2, 1, 1]);
  });

  it("gives a child no more iterations than its parent has left", () => {
    const root = new Limits({ iterationLimit: 3 });
    const tight = root.child({ iterationLimit: 1 });
    tight.countIteration();
    expect([tight.stop(), root.stop()]).toEqual(["iteration-limit", undefined]);
    const loose = root.child({ iterationLimit: 100 });
    loose.countIteration();
    expect(loose.stop()).toBeUndefined();
    loose.countIteration();
    expect([loose.stop(), root.stop()]).toEqual(["iteration-limit", "iteration-limit"]);
  });

  it("stops a child when a sibling has used up their parent's iterations", () => {
    const root = new Limits({ iterationLimit: 1 });
    const [busy, idle] = [root.child({}), root.child({})];
    busy.countIteration();
    expect([root.stop(), idle.stop()]).toEqual(["iteration-limit", "iteration-limit"]);
  });

  it("halts at a parent's node limit, without counting that node", () => {
    const root = new Limits({ nodeLimit: 2 });
    const child = root.child({ nodeLimit: 5 });
    expect([1, 2, 3].map(() => haltOf(() => child.countNode()))).toEqual([undefined, undefined, "iteration-limit"]);
    expect([root.nodes, child.nodes]).toEqual([2, 2]);
  });

  it("ends a child at the earlier of its own deadline and its parent's", () => {
    const root = new Limits({ timeLimit: 10 });
    vi.advanceTimersByTime(4000);
    const all = [root.child({ timeLimit: 1 }), root.child({ timeLimit: 60 }), root.child({}), root];
    const stopsAfter = (milliseconds) => {
      vi.advanceTimersByTime(milliseconds);
      return all.filter((limits) => limits.stop() === "time-limit").length;
    };
    expect([999, 1, 4999, 1].map(stopsAfter)).toEqual([0, 1, 1, 4]);
    expect([root.seconds, all[0].seconds]).toEqual([10, 6]);
  });

  it("reports to the nearest listener, and only `false` cancels, all the work at once", () => {
    const [outer, inner] = [vi.fn(() => 0), vi.fn(() => false)];
    const root = new Limits({ onIteration: outer });
    const [heir, own] = [root.child({}), root.child({ onIteration: inner })];
    heir.countIteration();
    heir.report("primal", 5, 2, 0.5);
    expect(outer.mock.calls).toEqual([[{ iteration: 1, phase: "primal", objective: 5, beta: 2, step: 0.5 }]]);
    expect([heir.listening, new Limits().listening, root.stop()]).toEqual([true, false, undefined]);
    own.report("dual", 0, Infinity, 0);
    expect(outer).toHaveBeenCalledOnce();
    expect([root, heir, own].map((limits) => haltOf(() => limits.check()))).toEqual(Array(3).fill("cancelled"));
  });

  it("polls at once, then every 20 ms or when asked to, from a child too", () => {
    const onPoll = vi.fn();
    const root = new Limits({ onPoll });
    const child = root.child({}).child({});
    const pollsAfter = (milliseconds) => {
      vi.advanceTimersByTime(milliseconds);
      child.check();
      return onPoll.mock.calls.length;
    };
    expect([0, 0, 19, 1, 19].map(pollsAfter)).toEqual([1, 1, 1, 2, 2]);
    root.pollSoon();
    expect([0, 0].map(pollsAfter)).toEqual([3, 3]);
  });

  it("stays cancelled after a poll returns `false`, and polls no more", () => {
    const onPoll = vi.fn(() => false);
    const root = new Limits({ timeLimit: 1 });
    const child = root.child({ onPoll });
    expect([root.stop(), child.stop()]).toEqual([undefined, "cancelled"]);
    vi.advanceTimersByTime(2000);
    expect([root.stop(), child.stop()]).toEqual(["cancelled", "cancelled"]);
    expect(onPoll).toHaveBeenCalledOnce();
  });
});

it("unlessHalted catches a Halt and nothing else", () => {
  const throwing = (error) => () => {
    throw error;
  };
  expect([haltOf(() => 7), haltOf(throwing(new Halt("time-limit")))]).toEqual([7, "time-limit"]);
  expect(() => haltOf(throwing(new RangeError("other")))).toThrow(RangeError);
});
