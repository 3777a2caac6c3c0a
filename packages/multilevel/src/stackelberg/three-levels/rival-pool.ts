import type { LpRow } from "@echelon-lp/kernel";
import { BINDING, STRICT_MARGIN } from "../tolerances.js";
import { surplus } from "../vectors.js";
import type { Rival } from "./rival.js";

/** The numbers that the pool may hold. Looking through that many is still quicker than a search. */
const POOL_NUMBERS = 1e6;

/** The latest rivals. A rival holds in every node, and the same one beats the points of many. */
export class RivalPool {
  private readonly rivals: Rival[] = [];

  add(rival: Rival): void {
    this.rivals.push(rival);
    if (this.rivals.length * rival.size > POOL_NUMBERS) this.rivals.shift();
  }

  /** A rival that is clearly better for the middle level than `point`. A close call is left to the search. */
  beating(point: Float64Array): Rival | undefined {
    const isInside = (facet: LpRow): boolean => surplus(facet, point) >= -BINDING;
    const isMissed = (match: LpRow): boolean =>
      surplus(match, point) < -STRICT_MARGIN * Math.max(1, Math.abs(match.min));
    const { rivals } = this;
    const place = rivals.findLastIndex(({ facets, match }) => (!match || isMissed(match)) && facets.every(isInside));
    if (place < 0) return undefined;
    // Nodes that follow each other are near each other, so the rival just used is the first to try next time.
    rivals.push(...rivals.splice(place, 1));
    return rivals.at(-1);
  }
}
