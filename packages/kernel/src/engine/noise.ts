/** A number in [0, 1) that looks random and depends on `draw` alone, so that the same input gives the same output. */
export function noise(draw: number): number {
  let hash = Math.imul(draw + 1, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) & 0xffffff) / 0x1000000;
}
