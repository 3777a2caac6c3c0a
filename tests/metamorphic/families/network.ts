import { addRow, addVariable, termsOf } from "../draft.js";
import { times } from "../random.js";
import { rolesOf, setGains } from "./roles.js";

/** Interdiction: the top cuts arcs, the middle repairs some, and the last sends the most flow through the layers. */
export function network(draft, random, size) {
  const { top, middle, last } = rolesOf(draft);
  const [depth, width] = { tiny: [1, 2], small: [random.integer(1, 2), 2], large: [5, 4] }[size];
  const layers = [["source"], ...times(depth, (d) => times(width, (w) => `node${d}_${w}_`)), ["sink"]];
  const balances = Object.fromEntries(layers.flat().map((node) => [node, {}]));
  const [flows, cuts, repairs] = [[], [], []];
  const addArc = (from, to) => {
    const flow = addVariable(draft, "flow", last);
    flows.push(flow);
    balances[from][flow] = -1;
    balances[to][flow] = 1;
    const terms = { [flow]: 1 };
    if (cuts.length === 0 || random.chance(0.5)) {
      cuts.push(addVariable(draft, "cut", top, random.chance(0.5) ? { max: 10 } : {}));
      terms[cuts.at(-1)] = 1;
    }
    if (middle !== top && (repairs.length === 0 || random.chance(0.3))) {
      repairs.push(addVariable(draft, "repair", middle));
      terms[repairs.at(-1)] = -1;
    }
    addRow(draft, "capacity", last, terms, { max: 10 * random.integer(1, 4) });
  };
  for (let d = 0; d <= depth; d++) {
    const inner = d > 0 && d < depth;
    for (const [a, from] of layers[d].entries()) {
      for (const [b, to] of layers[d + 1].entries()) if (!inner || a === b || random.chance(0.6)) addArc(from, to);
    }
  }

  // With the total at both ends, one conservation equation follows from the others.
  const total = addVariable(draft, "total", last, random.chance(0.6) ? { min: -Infinity } : {});
  balances.source[total] = 1;
  balances.sink[total] = -1;
  for (const [node, terms] of Object.entries(balances)) addRow(draft, node, last, terms, { min: 0, max: 0 });
  const prices = (names) => termsOf(names, () => random.integer(1, 3));
  addRow(draft, "budget", top, prices(cuts), { max: 5 * random.integer(1, 6) });
  if (repairs.length > 0) addRow(draft, "crew", middle, prices(repairs), { max: random.integer(2, 12) });

  const costs = (names) => (random.chance(0.5) ? {} : termsOf(names, () => -random.pick([0, 0.25, 0.5, 1])));
  setGains(draft, {
    top: { ...costs(cuts), [total]: -1 },
    middle: { ...costs(repairs), [total]: 1 },
    last: { ...costs(flows), [total]: random.pick([1, 5]) },
  });
}
