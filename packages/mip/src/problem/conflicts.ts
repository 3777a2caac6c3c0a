/*
 * Conflict analysis (Achterberg 2007). When a node has no point, some of its bounds are to blame. Each of those that
 * propagation derived can be replaced by the bounds that it was derived from. That is done, the latest first, until only
 * one is left from the last decision on. What remains is a nogood, which may close other nodes early.
 */
import { CANCELLATION, ROUNDED_DATA, type SparseVector } from "@echelon-lp/kernel/internal";
import { DECISION, type Domain, type Reason } from "./domain.js";
import type { Nogood } from "./nogoods.js";

/** A longer nogood would seldom apply. */
const LENGTH_LIMIT = 30;
/** The analysis gives up with more bounds to blame than this. */
const BLAME_LIMIT = 200;
/** The activities fade by this factor with each conflict. */
const FADING = 0.98;
/** Fading raises the increment instead. At this size all are scaled down, long before they could overflow. */
const RESCALE_AT = 1e100;

export class Conflicts {
  /** By literal: how much its bound has had to do with recent conflicts, and the mean of that. */
  readonly activity: Float64Array;
  meanActivity = 0;
  /** Bounds that hold throughout, as pairs of a literal and a value. */
  readonly learnt: number[] = [];
  /** The changes of the trail before this hold throughout, and give these bounds. */
  private rootMark = Infinity;
  private readonly rootBounds: Float64Array;
  /** The places in the trail that are to blame, in rising order. */
  private readonly blamed: number[] = [];
  private increment = 1;

  constructor(
    private readonly domain: Domain,
    private readonly integer: Uint8Array,
  ) {
    this.rootBounds = domain.bounds.slice();
    this.activity = new Float64Array(domain.bounds.length);
  }

  /** Declares that the domain's present bounds hold throughout. Nothing is learnt before the first call. */
  markRoot(): void {
    if (this.rootMark !== this.domain.trail.length) this.rootBounds.set(this.domain.bounds);
    this.rootMark = this.domain.trail.length;
  }

  /** Call when propagation has failed, before anything is undone. */
  learn(): void {
    this.store(this.analyse());
  }

  /**
   * Learns, and then goes back as far as the nogood still rules its latest bound out, but not past `mark`. Returns false
   * where that is not possible.
   */
  backjump(mark: number): boolean {
    const { domain } = this;
    const places = this.analyse();
    if (places === undefined || !(places[0] >= mark)) return false;
    let to = Math.max(mark, (places[1] ?? 0) + 1);
    while (to <= places[0] && domain.reasons[to] !== DECISION) to++;
    const nogood = this.store(places);
    if (nogood === undefined || to > places[0]) return false;
    domain.undo(to);
    domain.raise(nogood.literals[0] ^ 1, 1 - nogood.bounds[0], nogood);
    return true;
  }

  private analyse(): number[] | undefined {
    const { conflict, trail } = this.domain;
    this.blamed.length = 0;
    const isExplained = conflict !== DECISION && this.rootMark < trail.length && this.explain(conflict, trail.length);
    return isExplained ? this.resolve() : undefined;
  }

  /** Learns from an inequality over literals, which holds throughout and which the bounds break. */
  learnFrom(terms: SparseVector, limit: number): void {
    const end = this.domain.trail.length;
    this.blamed.length = 0;
    if (this.rootMark < end && this.explainBy(terms, 0, terms.indices.length, limit + ROUNDED_DATA, end))
      this.store(this.resolve());
  }

  /** The places of a nogood's bounds, the latest first. */
  private resolve(): number[] | undefined {
    const { blamed, integer } = this;
    const { trail, reasons } = this.domain;
    const kept: number[] = [];
    let decision = Infinity;
    while (blamed.length > 0) {
      if (kept.length + blamed.length > BLAME_LIMIT) return undefined;
      const place = blamed.pop() as number;
      const isInteger = integer[trail[place] >> 1] === 1;
      if (decision > place)
        for (decision = place; decision > this.rootMark && reasons[decision] !== DECISION; ) decision--;
      const isLastOfLevel = blamed.length === 0 || blamed[blamed.length - 1] < decision;
      this.bump(trail[place]);
      if (reasons[place] === DECISION && !isInteger) return undefined;
      if (isInteger && (reasons[place] === DECISION || isLastOfLevel || kept.length > 0)) kept.push(place);
      else if (!this.explain(reasons[place], place)) return undefined;
    }
    this.increment /= FADING;
    return kept;
  }

  private store(places: readonly number[] | undefined): Nogood | undefined {
    if (places === undefined) return undefined;
    const { trail, raised, nogoods } = this.domain;
    const literals: number[] = [];
    const bounds: number[] = [];
    for (const place of places) {
      if (literals.includes(trail[place])) continue;
      literals.push(trail[place]);
      bounds.push(raised[place]);
    }
    if (literals.length === 1) this.learnt.push(literals[0] ^ 1, 1 - bounds[0]);
    const nogood = { literals, bounds, used: 0 };
    if (literals.length > 1 && literals.length <= LENGTH_LIMIT) nogoods.add(nogood);
    return nogood;
  }

  private bump(literal: number): void {
    const { activity } = this;
    activity[literal] += this.increment;
    this.meanActivity += this.increment / activity.length;
    if (this.increment < RESCALE_AT) return;
    for (let k = 0; k < activity.length; k++) activity[k] /= this.increment;
    this.meanActivity /= this.increment;
    this.increment = 1;
  }

  /** Blames the changes that led to the one at a place or, at the trail's end, to the conflict. */
  private explain(reason: Reason, place: number): boolean {
    const { inequalities, trail } = this.domain;
    if (typeof reason === "number") {
      const { terms, limits, tolerances } = inequalities;
      const { starts } = terms;
      return this.explainBy(terms, starts[reason], starts[reason + 1], limits[reason] + tolerances[reason], place);
    }
    for (const [k, literal] of reason.literals.entries()) {
      if (literal !== (trail[place] ^ 1) || place === trail.length)
        this.blame(this.placeOf(literal, reason.bounds[k], place));
    }
    return true;
  }

  /** Blames as few changes as suffice: those that raised the least activity least are left out while it has a surplus. */
  private explainBy(
    { indices, values }: SparseVector,
    start: number,
    end: number,
    limit: number,
    place: number,
  ): boolean {
    const { trail, raised, latest, earlier } = this.domain;
    const { rootBounds, rootMark } = this;
    const target = place < trail.length ? trail[place] ^ 1 : -1;
    const causes: { at: number; rise: number }[] = [];
    let surplus = -limit;
    let size = 0;
    for (let k = start; k < end; k++) {
      const literal = indices[k];
      let at = latest[literal];
      while (at >= place) at = earlier[at];
      let bound = at >= rootMark ? raised[at] : rootBounds[literal];
      if (literal === target) bound = 1 - raised[place];
      else if (at >= rootMark) causes.push({ at, rise: values[k] * (bound - rootBounds[literal]) });
      surplus += values[k] * bound;
      size += Math.abs(values[k] * bound);
    }
    surplus -= CANCELLATION * size;
    if (target < 0 && !(surplus > 0)) return false;
    if (target >= 0 && this.integer[target >> 1] === 0) surplus = 0;
    if (causes.length > 1) causes.sort((a, b) => a.rise - b.rise || b.at - a.at);
    let needed = 0;
    while (needed < causes.length && causes[needed].rise < surplus) surplus -= causes[needed++].rise;
    if (causes.length - needed > BLAME_LIMIT) return false;
    for (; needed < causes.length; needed++) this.blame(causes[needed].at);
    return true;
  }

  /** The first change before a place that gave a literal at least this bound. */
  private placeOf(literal: number, bound: number, place: number): number {
    const { raised, latest, earlier } = this.domain;
    let at = latest[literal];
    while (at >= place || (at >= 0 && earlier[at] >= 0 && raised[earlier[at]] >= bound)) at = earlier[at];
    return at;
  }

  private blame(place: number): void {
    const { blamed } = this;
    if (place < this.rootMark) return;
    let k = blamed.length;
    while (k > 0 && blamed[k - 1] > place) k--;
    if (k === 0 || blamed[k - 1] < place) blamed.splice(k, 0, place);
  }
}
