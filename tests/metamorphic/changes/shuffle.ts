/** Another order of the rows, the variables and the terms. The last level's rows are listed there or as common ones. */
export function shuffle(draft, random) {
  draft.variables = random.shuffled(draft.variables);
  draft.rows = random.shuffled(draft.rows);
  for (const row of draft.rows) row.common &&= random.chance(0.5);
  for (const line of [...draft.rows, ...draft.levels]) {
    line.terms = Object.fromEntries(random.shuffled(Object.entries(line.terms)));
  }
}
