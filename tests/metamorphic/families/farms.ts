import { addRow, addVariable, termsOf } from "../draft.js";
import { times } from "../random.js";
import { rolesOf, setGains } from "./roles.js";

/** The top shares out water quotas, the middle adds from a reserve, and each farm, a block of its own, plants crops. */
export function farms(draft, random, size) {
  const { top, middle, last } = rolesOf(draft);
  const count = { tiny: 2, small: random.integer(2, 4), large: 22 }[size];
  const [quotas, extras, crops] = [[], [], []];
  for (let f = 0; f < count; f++) {
    const own = times(size === "tiny" ? 2 : 3, () => addVariable(draft, "crop", last));
    crops.push(...own);
    quotas.push(addVariable(draft, "quota", top, random.chance(0.4) ? { min: 2, max: 30 } : {}));
    const water = { ...termsOf(own, () => random.pick([0.5, 1, 1.2, 2, 3])), [quotas[f]]: -1 };
    if (middle !== top) {
      extras.push(addVariable(draft, "extra", middle));
      water[extras[f]] = -1;
    }
    addRow(draft, "water", last, water, { max: 0 });
    addRow(
      draft,
      "land",
      last,
      termsOf(own, () => 1),
      { max: random.integer(5, 15) },
    );
  }
  const river = count * random.integer(5, 15);
  addRow(
    draft,
    "river",
    top,
    termsOf(quotas, () => 1),
    random.chance(0.4) ? { min: river, max: river } : { max: river },
  );
  if (extras.length > 0)
    addRow(
      draft,
      "reserve",
      middle,
      termsOf(extras, () => 1),
      { max: random.integer(2, 10) },
    );
  if (random.chance(0.3))
    addRow(
      draft,
      "runoff",
      top,
      termsOf(crops, () => random.integer(1, 3)),
      { max: 15 * count },
    );
  setGains(draft, {
    top: { ...termsOf(crops, () => random.integer(-3, 5)), ...termsOf(quotas, () => random.pick([0, 0, -0.5])) },
    middle: { ...termsOf(crops, () => random.integer(0, 4)), ...termsOf(extras, () => -1) },
    last: termsOf(crops, () => random.integer(2, 6)),
  });
}
