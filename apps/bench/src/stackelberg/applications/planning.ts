// A leader who sets a few quantities for a large follower. All data is illustrative.

import type { Terms } from "@echelon-lp/kernel";
import type { MultilevelModel } from "@echelon-lp/multilevel";
import { times } from "../../shared/builder.js";
import type { Random } from "../../shared/random.js";
import { HierarchyBuilder } from "./hierarchy-builder.js";

/** For a hectare: the margin, the value to the public, and the use of fertiliser, water and labour. */
const CROPS = {
  barley: [600, 480, 110, 1, 9],
  rape: [850, 250, 190, 3, 14],
  peas: [420, 760, 15, 2, 11],
  beet: [1500, 640, 160, 6, 55],
};

/** A ministry sets three quotas for each hectare, and each farm then plants for profit. */
export function farms(count: number, random: Random): MultilevelModel {
  const model = new HierarchyBuilder({ ministry: "max", farms: "max" });
  model.variable(0, "fertiliser", [], { min: 30, max: 190 });
  model.variable(0, "water", [], { min: 1, max: 6 });
  model.variable(0, "rapeShare", [], { max: 1 });
  for (let f = 0; f < count; f++) {
    const area = 10 * random.integer(4, 15);
    const [land, fertiliser, water, labour]: Terms[] = [{}, { fertiliser: -area }, { water: -area }, {}];
    for (const [crop, [margin, value, ...use]] of Object.entries(CROPS)) {
      const name = model.variable(1, `${crop}${f}`, [
        value + 20 * random.integer(-12, 12),
        margin + 25 * random.integer(-8, 8),
      ]);
      [land[name], fertiliser[name], water[name], labour[name]] = [1, ...use];
    }
    labour[model.variable(1, `hired${f}`, [4, -14], { max: 10 * area })] = -1;
    model.atMost(1, land, area);
    model.atMost(1, fertiliser, 0);
    model.atMost(1, water, 0);
    model.atMost(1, labour, area * random.integer(11, 19));
    model.atMost(1, { [`rape${f}`]: 1, rapeShare: -area }, 0);
    model.atMost(1, { [`peas${f}`]: 1, [`barley${f}`]: -1, [`rape${f}`]: -1 }, 0);
  }
  return model.build();
}

/** For each plant: its cost, its cost with the damage that it does, and its capacity. */
const PLANTS = [
  [22, 105, 350],
  [30, 85, 250],
  [48, 66, 300],
  [75, 98, 250],
];
const LOST_LOAD = 2500;

function loadAt(hour: number, random: Random): number {
  return 0.7 + 0.2 * Math.sin(((hour - 11) * Math.PI) / 12) + random.real(-0.1, 0.1);
}

/** A planner who counts emissions sizes a battery and a wind farm, which a market that ignores them then runs. */
export function storage(hours: number, random: Random): MultilevelModel {
  const model = new HierarchyBuilder({ planner: "min", market: "min" });
  model.variable(0, "power", [2.5 * hours], { max: 400 });
  model.variable(0, "energy", [0.4 * hours], { max: 1600 });
  model.variable(0, "turbines", [28 * hours], { max: 1000 });
  for (let t = 0; t < hours; t++) {
    const [charge, release, held, wind] = ["charge", "release", "held", "wind"].map((name) =>
      model.variable(1, name + t, []),
    );
    const supply: Terms = {
      [charge]: -1,
      [release]: 1,
      [wind]: 1,
      [model.variable(1, `lost${t}`, [LOST_LOAD, LOST_LOAD])]: 1,
    };
    for (const [g, [cost, social, max]] of PLANTS.entries())
      supply[model.variable(1, `plant${g}_${t}`, [social, cost], { max })] = 1;
    model.equal(1, supply, Math.round(1000 * loadAt(t, random)));
    model.equal(1, { [held]: 1, [`held${(t + hours - 1) % hours}`]: -1, [charge]: -0.88, [release]: 1 }, 0);
    model.atMost(1, { [charge]: 1, [release]: 1, power: -1 }, 0);
    model.atMost(1, { [held]: 1, energy: -1 }, 0);
    model.atMost(1, { [wind]: 1, turbines: -random.integer(1, 16) / 20 }, 0);
    for (const sign of t > 0 ? [1, -1] : []) model.atMost(1, { [`plant0_${t}`]: sign, [`plant0_${t - 1}`]: -sign }, 60);
  }
  return model.build();
}

interface Line {
  from: number;
  to: number;
  susceptance: number;
  capacity: number;
}

/** A ring with chords. */
function meshOf(buses: number, random: Random): Line[] {
  return times(buses + Math.floor(buses / 2), (l) => ({
    from: l < buses ? l : 2 * (l - buses),
    to: (l < buses ? l + 1 : 2 * (l - buses) + 3) % buses,
    susceptance: random.integer(4, 12),
    capacity: 10 * random.integer(3, 9),
  }));
}

/**
 * One hour of a market under Kirchhoff's laws.
 * @param moved By line: the leader's terms in its limit.
 * @param counts The index of the plant's cost that the leader counts: 0 without the damage, and 1 with it.
 */
function dispatch(
  model: HierarchyBuilder,
  t: number,
  loads: number[],
  lines: Line[],
  moved: Terms[],
  counts: number,
  random: Random,
): void {
  const balances = loads.map((_, b): Terms => {
    model.variable(1, `angle${b}_${t}`, [], b === 0 ? { max: 0 } : { min: -Infinity });
    const plant = b % 2 === 0 ? PLANTS[(b / 2) % PLANTS.length] : [0, 0, random.integer(0, 120)];
    const output = model.variable(1, `plant${b}_${t}`, [plant[counts], plant[0]], { max: plant[2] });
    return { [output]: 1, [model.variable(1, `lost${b}_${t}`, [LOST_LOAD, LOST_LOAD])]: 1 };
  });
  for (const [l, { from, to, susceptance, capacity }] of lines.entries()) {
    const flow = model.variable(1, `flow${l}_${t}`, [], { min: -Infinity });
    [balances[from][flow], balances[to][flow]] = [-1, 1];
    model.equal(1, { [flow]: 1, [`angle${from}_${t}`]: -susceptance, [`angle${to}_${t}`]: susceptance }, 0);
    for (const sign of [1, -1]) model.atMost(1, { [flow]: sign, ...moved[l] }, capacity);
  }
  for (const [b, terms] of balances.entries()) model.equal(1, terms, Math.round(loads[b]));
}

/** A planner who counts emissions widens every third line of a grid, whose market is cleared hour by hour. */
export function grid(hours: number, random: Random): MultilevelModel {
  const buses = 12;
  const model = new HierarchyBuilder({ planner: "min", market: "min" });
  const lines = meshOf(buses, random);
  const moved = lines.map((_, l) =>
    l % 3 === 0 ? { [model.variable(0, `wider${l}`, [random.integer(2, 6) * hours], { max: 150 })]: -1 } : {},
  );
  const peaks = times(buses, () => 10 * random.integer(6, 18));
  for (let t = 0; t < hours; t++) {
    const loads = peaks.map((peak) => peak * loadAt(t, random));
    dispatch(model, t, loads, lines, moved, 1, random);
  }
  return model.build();
}

/** An attacker spends a budget on derating the lines of such a grid. It is no flow network, and each line links. */
export function blackout(buses: number, random: Random): MultilevelModel {
  const model = new HierarchyBuilder({ attacker: "max", market: "min" });
  const lines = meshOf(buses, random);
  const moved = lines.map(({ capacity }, l) => ({ [model.variable(0, `derated${l}`, [], { max: capacity })]: 1 }));
  model.atMost(0, Object.assign({}, ...moved), 130);
  const loads = times(buses, () => 10 * random.integer(6, 14));
  dispatch(model, 0, loads, lines, moved, 0, random);
  return model.build();
}
