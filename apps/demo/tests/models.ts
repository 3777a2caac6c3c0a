/** Small models whose answers can be checked by eye, and generators of large ones. */

export const FURNITURE = `Maximize 3 chairs + 5 tables
Subject To
  wood: chairs <= 4
  paint: 2 tables <= 12
  labour: 3 chairs + 2 tables <= 18
End
`;

export const INFEASIBLE = `Level buyer
  Controls x
  Maximize x
Level seller
  Controls y
  Maximize y
Subject To
  budget: x + y <= 2
  demand: x + y >= 5
  slack: x - y <= 9
End
`;

export const UNBOUNDED = `Level buyer
  Controls x
  Minimize x
Level seller
  Controls y
  Maximize y
Subject To
  floor: x + y >= 1
End
`;

export const FOUR_LEVELS = `Level nation
  Controls a
  Maximize 3 a + b - d
Level state
  Controls b
  Maximize a + 3 b + c
Level county
  Controls c
  Maximize b + 3 c - a
Level town
  Controls d
  Maximize c + 3 d
Subject To
  total: a + b + c + d <= 10
  upper: a + b <= 7
  lower: c + d <= 8
End
`;

/** The follower wants y small, which holds it at max(0, x - 2); the leader, who wants y large, takes x = 6. */
export const GAME_MPS = `NAME game
ROWS
 N cost
 L push
COLUMNS
 x cost 1 push 1
 y cost -3 push -1
RHS
 rhs push 2
BOUNDS
 UP bnd x 6
 UP bnd y 9
ENDATA
`;
export const GAME_AUX = "N 1\nM 1\nLC 1\nLR 0\nLO 1\nOS 1\n";

function randomIntegers(seed) {
  let state = seed;
  return (min, max) => {
    state = (state * 48271) % 2147483647;
    return min + (state % (max - min + 1));
  };
}

/** A dense bilevel problem, which at 100 variables a level no search finishes. */
export function hardGame(size) {
  const next = randomIntegers(7);
  const names = (letter) => Array.from({ length: size }, (_, k) => `${letter}${k}`);
  const all = [...names("x"), ...names("y")];
  const sum = () => all.map((name) => `${next(0, 1) ? "+" : "-"} ${next(1, 20)} ${name}`).join(" ");
  return [
    `Level leader\n Controls ${names("x").join(" ")}\n Minimize ${sum()}`,
    `Level follower\n Controls ${names("y").join(" ")}\n Minimize ${sum()}`,
    "Subject To",
    ...names("r").map((row) => ` ${row}: ${sum()} <= ${next(50, 200)}`),
    "Bounds",
    ...all.map((name) => ` ${name} <= 10`),
    "End",
  ].join("\n");
}

/** Each neighbouring pair shares one unit, so with an even number of variables the optimum is half that number. */
export function longChain(variables) {
  const names = Array.from({ length: variables }, (_, k) => `x${k}`);
  const rows = names.slice(1).map((name, k) => ` pair${k}: ${names[k]} + ${name} <= 1`);
  return ["Maximize", names.join("\n + "), "Subject To", ...rows, "End"].join("\n");
}

/** A random sparse LP, whose factors fill in: at 20,000 rows it takes any solver minutes. */
export function hardLp(size) {
  const next = randomIntegers(11);
  const costs = Array.from({ length: size }, (_, k) => `${next(10, 20)} x${k}`);
  const rows = costs.map((_, row) => {
    const terms = Array.from({ length: 6 }, () => `${next(1, 9)} x${next(0, size - 1)}`);
    return ` 5 x${row} + ${terms.join(" + ")} <= ${next(50, 60)}`;
  });
  return ["Maximize", costs.join("\n + "), "Subject To", ...rows, "End"].join("\n");
}

/** The residue is a limit, so its warning names no variable. */
export const RESIDUE = `Level office
  Controls quota
  Maximize quota - 3 output
Level plant
  Controls output
  Maximize output
Subject To
  permit: output - quota <= 5.55e-17
  line: 2 output + quota <= 12
End
`;

/** Moore and Bard's example. Its Stackelberg solution is x = 2, y = 2, and that of its relaxation x = 8, y = 1. */
export const MOORE_BARD = `Level leader
  Controls x
  Minimize -x - 10 y
Level follower
  Controls y
  Minimize y
Subject To
  -25 x + 20 y <= 30
  x + 2 y <= 10
  2 x - y <= 15
  2 x + 10 y >= 15
General
  x y
End
`;

/** Each level fills a share of ten tight knapsacks. With 100 items, a search takes minutes. */
export function hardKnapsack(levelCount, size) {
  const next = randomIntegers(5);
  const owned = Array.from({ length: levelCount }, (_, p) => Array.from({ length: size }, (_, k) => `x${p}_${k}`));
  const names = owned.flat();
  const rows = Array.from({ length: 10 }, () => names.map(() => next(1, 1000)));
  const sum = (weights) => weights.map((weight, k) => `${weight} ${names[k]}`).join(" + ");
  const worth = () => names.map((_, k) => rows.reduce((total, row) => total + row[k], next(0, 2000)));
  return [
    ...owned.map((controls, p) => `Level level${p + 1}\n Controls ${controls.join(" ")}\n Maximize ${sum(worth())}`),
    "Subject To",
    ...rows.map((row) => ` ${sum(row)} <= ${250 * names.length}`),
    `Binaries\n ${names.join(" ")}\nEnd`,
  ].join("\n");
}

/** Each level's ideal is to take every item, which is found at once. Sharing the items out evenly is hard. */
export function hardDivision(levelCount, size) {
  const next = randomIntegers(3);
  const worths = Array.from({ length: size }, () => next(1e5, 1e6));
  const owned = Array.from({ length: levelCount }, (_, p) => worths.map((_, k) => `x${p}_${k}`));
  const sum = (names) => names.map((name, k) => `${worths[k]} ${name}`).join(" + ");
  return [
    ...owned.map((names, p) => `Level heir${p + 1}\n Controls ${names.join(" ")}\n Maximize ${sum(names)}`),
    "Subject To",
    ...worths.map((_, k) => ` ${owned.map((names) => names[k]).join(" + ")} <= 1`),
    `Binaries\n ${owned.flat().join(" ")}\nEnd`,
  ].join("\n");
}
