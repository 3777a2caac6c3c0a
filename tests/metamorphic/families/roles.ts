/** The level of each of the three roles in a family. With fewer than three levels, the leader takes those left over. */
export function rolesOf({ levels }) {
  return { top: 0, middle: Math.max(0, levels.length - 2), last: levels.length - 1 };
}

/** Sets what each role maximises. A level with several roles serves the last, or else the top. */
export function setGains(draft, gains) {
  const roles = rolesOf(draft);
  for (const role of ["middle", "top", "last"]) draft.levels[roles[role]].terms = gains[role];
}
