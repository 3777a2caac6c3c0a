/** How many `--level-N` colours the style sheet defines. Deeper levels use them again. */
export const LEVEL_COLOURS = 6;

/** The colour of a level, from 0, in either theme. */
export function levelColour(level: number): string {
  return `var(--level-${level % LEVEL_COLOURS})`;
}
