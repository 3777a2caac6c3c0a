// What a formula leaves in place of 0. A residue is read as 0, so it may stand wherever it is tiny beside all the rest
// of its row and of its column, both in the present units and in the plain ones.

import { addRow } from "../draft.js";

const RESIDUES = [2 ** -54, 2 ** -54, 2 ** -53, 2 ** -52, 2 ** -52, 2 ** -50, 1e-15, 1.3e-17, 1e-18];

const smallest = (values) => Math.min(...values.map(Math.abs));

export function residues(draft, random) {
  const residue = (...neighbours) => random.sign() * random.pick(RESIDUES) * smallest(neighbours);
  // An objective is a row like any other. The sizes are taken before the first residue is in.
  const lines = [...draft.rows, ...draft.levels].map((line) => ({ line, size: smallest(Object.values(line.terms)) }));
  const columns = draft.variables
    .filter(({ name, idle }) => !idle && draft.rows.some(({ terms, standIn }) => !standIn && name in terms))
    .map(({ name, unit }) => ({ name, unit, size: smallest(lines.flatMap(({ line }) => line.terms[name] ?? [])) }));

  const inTerms = (places) => {
    const usable = places.filter(({ size }) => size < Infinity);
    for (let k = random.pick([1, 2, 4, 2 * usable.length]); k > 0 && usable.length > 0; k--) {
      const { line, size } = random.pick(usable);
      const column = random.pick(columns.filter(({ name }) => !(name in line.terms)));
      if (column) line.terms[column.name] = residue(size, column.size, line.unit / column.unit);
    }
  };
  const inLimits = (limited) => {
    const share = random.pick([0.2, 0.5, 1]);
    for (const item of limited.filter(({ min, max }) => (min === 0 || max === 0) && random.chance(share))) {
      const value = residue(item.unit);
      if (item.min === 0) item.min = value;
      if (item.max === 0) item.max = value;
    }
  };
  const aloneInRow = () => {
    const { name, unit, size } = random.pick(columns);
    addRow(draft, "empty", random.integer(0, draft.levels.length - 1), { [name]: residue(size, 1 / unit) }, { max: 8 });
  };

  const rowCount = draft.rows.length;
  const kinds = [
    () => inTerms(lines.slice(0, rowCount)),
    () => inTerms(lines.slice(rowCount)),
    () => inLimits(draft.rows),
    () => inLimits(draft.variables),
  ];
  for (const add of random.some(kinds, random.integer(1, kinds.length))) add();
  if (random.chance(0.1)) aloneInRow();
}
