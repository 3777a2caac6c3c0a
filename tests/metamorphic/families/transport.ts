import { addRow, addVariable, termsOf } from "../draft.js";
import { times } from "../random.js";
import { rolesOf, setGains } from "./roles.js";

/** The top sets each plant's output, the middle adds overtime, and the last ships to the markets or leaves them short. */
export function transport(draft, random, size) {
  const { top, middle, last } = rolesOf(draft);
  const [plants, markets] = { tiny: [2, 2], small: [random.integer(2, 3), random.integer(2, 3)], large: [8, 11] }[size];
  const outputs = times(plants, () => addVariable(draft, "make", top, { max: 5 * random.integer(1, 5) }));
  const overtime = middle === top ? [] : times(plants, () => addVariable(draft, "overtime", middle, { max: 5 }));
  const routes = times(plants, () => times(markets, () => addVariable(draft, "ship", last)));
  const shortages = times(markets, () => addVariable(draft, "short", last));
  for (const [i, output] of outputs.entries()) {
    const made = termsOf([output, ...overtime.slice(i, i + 1)], () => -1);
    const limits = random.chance(0.3) ? { min: 0, max: 0 } : { max: 0 };
    addRow(draft, "plant", last, { ...termsOf(routes[i], () => 1), ...made }, limits);
  }
  for (const [j, shortage] of shortages.entries()) {
    const demand = 5 * random.integer(1, 4);
    const arrivals = termsOf([...routes.map((from) => from[j]), shortage], () => 1);
    addRow(draft, "market", last, arrivals, { min: demand, max: demand });
  }
  if (random.chance(0.3)) addRow(draft, "service", top, { [random.pick(shortages)]: 1 }, { max: 10 });
  const amounts = (names, min, max) => termsOf(names, () => random.integer(min, max));
  setGains(draft, {
    top: { ...amounts(outputs, -3, -1), ...amounts(routes.flat(), 0, 6) },
    middle: { ...amounts(overtime, -4, -1), ...amounts(shortages, -6, 0) },
    last: { ...amounts(routes.flat(), -4, -1), ...amounts(shortages, -8, -3) },
  });
}
