import type { LpRow } from "@echelon-lp/kernel";
import { BINDING, STRICT_MARGIN, surplus } from "../search/index.js";
import type { ParametricReply } from "./parametric-reply.js";

/** The numbers that the pool may hold. Looking through that many is still quicker than a search. */
const POOL_NUMBERS = 1e6;

/** The latest parametric replies. Each holds in every node, and the same one beats the points of many. */
export class ReplyPool {
  private readonly replies: ParametricReply[] = [];

  add(reply: ParametricReply): void {
    const size = (reply.slopes.length + 1) * (reply.origin.length + 2 * reply.facets.length);
    this.replies.push(reply);
    if (this.replies.length * size > POOL_NUMBERS) this.replies.shift();
  }

  /** A reply that is clearly better for the middle level than `point`. A close call is left to the search. */
  beating(point: Float64Array): ParametricReply | undefined {
    const isInside = (facet: LpRow): boolean => surplus(facet, point) >= -BINDING;
    const isMissed = (match: LpRow): boolean =>
      surplus(match, point) < -STRICT_MARGIN * Math.max(1, Math.abs(match.min));
    const { replies } = this;
    const place = replies.findLastIndex(({ facets, match }) => (!match || isMissed(match)) && facets.every(isInside));
    if (place < 0) return undefined;
    // Nodes that follow each other are near each other, so the reply just used is the first to try next time.
    replies.push(...replies.splice(place, 1));
    return replies.at(-1);
  }
}
