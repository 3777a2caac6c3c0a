import { addRow, addVariable, termsOf } from "../draft.js";
import { rolesOf, setGains } from "./roles.js";

/** A chain of periods: the top sizes a store, the middle contracts a steady supply, and the last buys and stores. */
export function storage(draft, random, size) {
  const { top, middle, last } = rolesOf(draft);
  const periods = { tiny: random.integer(2, 3), small: random.integer(3, 6), large: 32 }[size];
  const store = addVariable(draft, "store", top, { max: random.integer(5, 20) });
  const supply = addVariable(draft, "supply", middle, { max: random.integer(1, 4) });
  // A loss in every period of a long chain would leave differences that are too small to call ties or not.
  const kept = size === "large" ? 1 : random.pick([1, 1, 0.9, 0.75]);
  const [purchases, stocks] = [[], []];
  for (let t = 0; t < periods; t++) {
    const demand = random.pick([0, 2, 4, 4, 6, 9]);
    purchases.push(addVariable(draft, "buy", last, random.chance(0.5) ? { max: 10 } : {}));
    stocks.push(addVariable(draft, "stock", last));
    const balance = { [purchases[t]]: 1, [supply]: 1, [stocks[t]]: -1, ...(t > 0 ? { [stocks[t - 1]]: kept } : {}) };
    addRow(draft, "balance", last, balance, { min: demand, max: demand });
    addRow(draft, "room", last, { [stocks[t]]: 1, [store]: -1 }, { max: 0 });
  }
  if (random.chance(0.25)) addRow(draft, "peak", top, { [random.pick(purchases)]: 1 }, { max: 8 });
  const costs = (names, list) => termsOf(names, () => -random.pick(list));
  setGains(draft, {
    top: { ...costs(purchases, [0, 1, 2, 5]), [store]: -random.pick([0.5, 1, 2]) },
    middle: { ...costs(purchases, [1, 2, 3]), [supply]: -periods * random.integer(1, 3) },
    last: { ...costs(purchases, [1, 2, 2, 3, 5]), ...costs(stocks, [0, 0, 0.25]), [store]: -random.pick([0, 0.5]) },
  });
}
