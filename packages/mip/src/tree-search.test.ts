import { expect, it } from "vitest";
import { generator } from "../../kernel/src/testing/problems.js";
import { failure } from "./node-lp.js";
import { Incumbent, TreeSearch } from "./tree-search.js";

const DEPTH = 8;

/** A ternary tree in which each step adds a random amount, and its least leaf. */
function randomTree(seed) {
  const next = generator(seed);
  const grow = (bound, depth) => {
    const children = depth === DEPTH ? [] : [0, 1, 2].map(() => grow(bound + next(), depth + 1));
    const least = depth === DEPTH ? bound : Math.min(...children.map((child) => child.least));
    return { bound, depth, least, children: children.sort((a, b) => a.bound - b.bound) };
  };
  return grow(0, 0);
}

function searchOf(root, capacity, visit) {
  const incumbent = new Incumbent();
  const expand = (node) => {
    visit(node, search);
    if (node.depth === DEPTH) incumbent.offer(node.bound, node);
    return node.children;
  };
  const search = new TreeSearch({ root, capacity, expand }, incumbent);
  search.run();
  return { search, incumbent };
}

it.each([0, 4, Infinity])("finds the least leaf with room for %d nodes, and never overstates its bound", (capacity) => {
  for (let seed = 0; seed < 5; seed++) {
    const root = randomTree(seed);
    const { search, incumbent } = searchOf(root, capacity, (_, { bound, queue }) => {
      expect(bound).toBeLessThanOrEqual(root.least);
      expect(queue.size).toBeLessThanOrEqual(capacity + 2);
    });
    expect(incumbent.value).toBe(root.least);
    expect(search.complete).toBe(true);
  }
});

it("does not claim a proof past a node that it could not solve", () => {
  const root = randomTree(0);
  const holder = root.children.find((child) => child.least === root.least);
  const { search, incumbent } = searchOf(root, Infinity, (node) => {
    if (node === holder) throw failure();
  });
  expect(incumbent.value).toBeGreaterThan(root.least);
  expect(search).toMatchObject({ complete: false, bound: holder.bound });
});
