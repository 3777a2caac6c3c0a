/** Moore and Bard (1990), without its integrality. The Stackelberg solution is (8, 1), worth -18 to the leader. */
export const MOORE_BARD = {
  lp: `Minimize
 obj: -x - 10 y
Subject To
 r0: -25 x + 20 y <= 30
 r1: x + 2 y <= 10
 r2: 2 x - y <= 15
 r3: 2 x + 10 y >= 15
End
`,
  aux: "N 1\nM 4\nLC 1\nLR 0\nLR 1\nLR 2\nLR 3\nLO 1\nOS 1\n",
};

/** Two levels with a budget to share, under the given names. */
export function namedModel({ leader = "leader", follower = "follower", x = "x", y = "y", row = "budget" }) {
  return {
    levels: [
      { name: leader, sense: "max", controls: [x], objective: { [x]: 2, [y]: 1 } },
      { name: follower, sense: "max", controls: [y], objective: { [x]: -1, [y]: 1 } },
    ],
    constraints: [{ name: row, terms: { [x]: 1, [y]: 1 }, max: 10 }],
  };
}

/** A dense random model of two levels, whose Stackelberg search would run for hours. */
export function hardModel(size = 70) {
  let state = 1;
  const integer = (min, max) => {
    state = (state * 48271) % 2147483647;
    return min + (state % (max - min + 1));
  };
  const owned = ["x", "y"].map((letter) => Array.from({ length: size }, (_, j) => `${letter}${j}`));
  const each = (value) => Object.fromEntries(owned.flat().map((name) => [name, value()]));
  return {
    levels: owned.map((controls) => ({ sense: "min", controls, objective: each(() => integer(-20, 20)) })),
    constraints: Array.from({ length: size }, () => ({ terms: each(() => integer(-10, 10)), max: integer(20, 200) })),
    variables: each(() => ({ max: 10 })),
  };
}
