// Levels that take turns on a network. All data is illustrative.

import type { Terms } from "@echelon-lp/kernel";
import type { MultilevelModel } from "@echelon-lp/multilevel";
import { times } from "../../shared/builder.js";
import type { Random } from "../../shared/random.js";
import { HierarchyBuilder } from "./hierarchy-builder.js";

const SHORTAGE = 100;

interface Arc {
  flow: string;
  capacity: number;
}

/**
 * A square of nodes, whose flow enters on the left and leaves on the right. Returns the arcs between nodes.
 * @param worth A flow's coefficient for each level, given its cost to the operator, who is the last level.
 */
function lattice(
  model: HierarchyBuilder,
  side: number,
  random: Random,
  hasCosts: boolean,
  worth: (cost: number) => number[],
): Arc[] {
  const operator = worth(0).length - 1;
  const balances = times(side * side, (): Terms => ({}));
  const arcs: Arc[] = [];
  const join = (from: number, to: number): void => {
    const flow = model.variable(operator, `flow${arcs.length}`, worth(hasCosts ? random.integer(1, 9) : 0));
    [balances[from][flow], balances[to][flow]] = [-1, 1];
    arcs.push({ flow, capacity: 10 * random.integer(1, 5) });
  };
  for (let row = 0; row < side; row++) {
    for (let column = 0, node = row * side; column < side; column++, node++) {
      if (column + 1 < side) join(node, node + 1);
      if (row + 1 === side || column === 0 || column + 1 === side) continue;
      join(node, node + side);
      join(node + side, node);
    }
    balances[row * side][model.variable(operator, `source${row}`, [])] = 1;
    const end = balances[(row + 1) * side - 1];
    end[model.variable(operator, `sink${row}`, worth(hasCosts ? -SHORTAGE : -1), hasCosts ? { max: 20 } : {})] = -1;
  }
  for (const terms of balances) model.equal(operator, terms, 0);
  return arcs;
}

/** An attacker spends a budget on lowering capacities, and the operator then sends the most flow, or the cheapest. */
export function interdiction(side: number, random: Random, hasCosts: boolean): MultilevelModel {
  const model = new HierarchyBuilder({ attacker: "max", operator: "min" });
  const budget: Terms = {};
  for (const [a, { flow, capacity }] of lattice(model, side, random, hasCosts, (cost) => [cost, cost]).entries()) {
    const cut = model.variable(0, `cut${a}`, [], { max: capacity });
    budget[cut] = random.integer(1, 3);
    model.atMost(1, { [flow]: 1, [cut]: 1 }, capacity);
  }
  model.atMost(0, budget, 15 * side);
  return model.build();
}

/** Defender, attacker, defender. The defender adds capacity, or else hardens some, which then cannot be cut. */
export function defence(side: number, random: Random, hardens: boolean): MultilevelModel {
  const model = new HierarchyBuilder({ defender: "min", attacker: "max", operator: "min" });
  const [spending, attack]: Terms[] = [{}, {}];
  for (const [a, { flow, capacity }] of lattice(model, side, random, true, (cost) => [cost, cost, cost]).entries()) {
    const built = model.variable(0, `built${a}`, [], { max: capacity });
    const cut = model.variable(1, `cut${a}`, [], { max: capacity });
    [spending[built], attack[cut]] = [random.integer(1, 2), random.integer(1, 3)];
    if (hardens) model.atMost(1, { [cut]: 1, [built]: 1 }, capacity);
    model.atMost(2, { [flow]: 1, [cut]: 1, ...(!hardens && { [built]: -1 }) }, capacity);
  }
  model.atMost(0, spending, 20 * side);
  model.atMost(1, attack, 15 * side);
  return model.build();
}

/** An engineer throttles reactions so that a cell that only seeks to grow must make a product too. */
export function strain(metabolites: number, random: Random): MultilevelModel {
  const model = new HierarchyBuilder({ engineer: "max", cell: "max" });
  const balances = times(metabolites, (): Terms => ({}));
  const energy: Terms = {};
  const react = (name: string, from: number, to: number, ratio: number, gain: number): void => {
    model.variable(1, name, [], { max: 1000 });
    [balances[from][name], balances[to][name], energy[name]] = [-1, ratio, gain];
    if (random.next() < 0.5)
      model.atMost(1, { [name]: 1, [model.variable(0, `off_${name}`, [-0.01], { max: 1 })]: 1000 }, 1000);
  };
  const sizes = [1];
  for (let m = 1; m < metabolites; m++) {
    const from = random.integer(Math.max(0, m - 6), m - 1);
    sizes.push(2 ** random.integer(-1, 1));
    react(`build${m}`, from, m, sizes[from] / sizes[m], random.integer(-1, 4));
  }
  for (let m = 1; m < metabolites; m++) {
    const to = (m + random.integer(1, metabolites - 1)) % metabolites;
    react(`bypass${m}`, m, to, (0.9 * sizes[m]) / sizes[to], random.integer(-4, 1));
  }
  balances[0][model.variable(1, "feed", [], { max: 10 })] = 1;
  balances[metabolites - 1][model.variable(1, "product", [1])] = -1;
  for (let m = 3; m < metabolites - 1; m += 6) balances[m][model.variable(1, `waste${m}`, [])] = -1;
  energy[model.variable(1, "growth", [2, 1])] = -40;
  energy[model.variable(1, "heat", [])] = -1;
  for (let k = 0; k < 3; k++) balances[random.integer(1, metabolites - 2)].growth = -1;
  for (const terms of [...balances, energy]) model.equal(1, terms, 0);
  return model.build();
}

/** A maker fills depots, a wholesaler buys from them for shops on a ring, and a retailer sells that or imports. */
export function distribution(shops: number, random: Random): MultilevelModel {
  const model = new HierarchyBuilder({ maker: "max", wholesaler: "max", retailer: "min" });
  const stocks = times(shops, (s): Terms => ({ [model.variable(2, `unsold${s}`, [-2, -1, 0])]: -1 }));
  const output: Terms = {};
  for (let s = 0; s < shops; s++) {
    const made = model.variable(0, `made${s}`, [-random.integer(2, 6)], { max: 10 * random.integer(5, 13) });
    const depot: Terms = { [made]: 1, [model.variable(1, `kept${s}`, [-1, -1])]: -1 };
    const market: Terms = { [model.variable(2, `imported${s}`, [0, 0, random.integer(18, 25)])]: 1 };
    output[made] = 1;
    for (const shop of [s, (s + 1) % shops]) {
      const sent = model.variable(1, `sent${s}_${shop}`, [9, -random.integer(10, 13)], { max: 70 });
      const worth = [random.integer(0, 2), random.integer(14, 18), random.integer(15, 22)];
      const sold = model.variable(2, `sold${shop}_${s}`, worth);
      [depot[sent], stocks[shop][sent], stocks[shop][sold], market[sold]] = [-1, 1, -1, 1];
    }
    model.equal(1, depot, 0);
    model.equal(2, market, 10 * random.integer(3, 8));
  }
  for (const terms of stocks) model.equal(2, terms, 0);
  model.atMost(0, output, 70 * shops);
  return model.build();
}
