import { sumAt } from "../arithmetic.js";
import { addRow, addVariable, termsOf } from "../draft.js";
import { times } from "../random.js";
import { rolesOf } from "./roles.js";

/** Short rows, most of them tight at one point, with equations, free variables and costs that tie. */
export function sparse(draft, random, size) {
  const { last } = rolesOf(draft);
  const count = { tiny: random.integer(4, 6), small: random.integer(5, 10), large: 60 }[size];
  const point = {};
  const slack = () => random.pick([0, 0, 0, 1, 3]);
  const shortRow = (names) =>
    termsOf(random.some(names, random.integer(2, 3)), () => random.pick([-2, -1, -1, 1, 1, 2, 0.5]));

  // Each of these is boxed, or is held from above by a row.
  const bounded = times(count, (j) => {
    const min = random.pick([0, 0, 0, -2, 1]);
    const value = min + random.pick([0, 0, 1, 2, 4]);
    const max = random.chance(0.5) ? value + random.integer(0, 4) : Infinity;
    const name = addVariable(draft, "x", j % draft.levels.length, { min, max });
    point[name] = value;
    return name;
  });
  for (const { name } of draft.variables.filter(({ max }) => max === Infinity)) {
    const terms = termsOf([name, random.pick(bounded)], () => random.integer(1, 2));
    addRow(draft, "room", last, terms, { max: sumAt(terms, point) + random.integer(0, 5) });
  }

  // An equation ties each free variable to the bounded ones.
  for (let k = random.integer(size === "large" ? 8 : 0, count / 3); k > 0; k--) {
    const name = addVariable(draft, "free", random.pick([last, last, random.integer(0, last)]), { min: -Infinity });
    const terms = shortRow(bounded);
    point[name] = sumAt(terms, point);
    addRow(draft, "define", last, { ...terms, [name]: -1 }, { min: 0, max: 0 });
  }

  const names = Object.keys(point);
  for (let i = size === "large" ? 45 : random.integer(2, count); i > 0; i--) {
    const terms = shortRow(names);
    const at = sumAt(terms, point);
    const [min, max] = [at - slack(), at + slack()];
    if (random.chance(0.2)) addRow(draft, "equal", last, terms, { min: at, max: at });
    else if (last > 0 && random.chance(0.1))
      addRow(draft, "coupling", random.integer(0, last - 1), terms, { max: max + 2 });
    else addRow(draft, "limit", last, terms, random.pick([{ min }, { max }, { min }, { max }, { min, max }]));
  }
  for (const level of draft.levels) level.terms = termsOf(names, () => random.pick([0, 0, 0, 1, 1, -1, -1, 2]));
}
