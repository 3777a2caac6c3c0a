// Finds inequalities that bind at every valid point better than the incumbent, and then searches afresh with them as
// equations. Where a model has many parts that barely touch, a tree must try every combination of their clauses, but
// this decides each part by itself.

import type { Limits } from "@echelon-lp/kernel/internal";
import type { Branching, Incumbent } from "@echelon-lp/mip";
import { failure } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { count } from "@echelon-lp/model/internal";
import { decide, type Listener, type Node, Penalties, Relaxation, ROOT, TIGHT } from "../search/index.js";
import { Probing } from "./probing.js";
import { ShortClauses } from "./short-clauses.js";

/** A fresh search loses what the first has done, so it begins only if the root has closed this share of the gap. */
const LEAST_GAIN = 0.02;

/** Until the fresh search begins, the tree is its root alone, and each expansion is one step. */
export class Tightening implements Branching<Node> {
  readonly capacity: number;
  private readonly relaxation: Relaxation;
  private readonly finders: ShortClauses[];
  private readonly probing: Probing;
  /** The inequalities of the last clauses that are yet to be probed. */
  private waiting: number[] = [];
  private readonly probed = new Set<number>();
  private readonly tight = new Set<number>();
  private hasChanged = true;
  private hasBegun = false;

  /**
   * @param model Without its slack limits, which would only lengthen the clauses.
   * @param search The search of `model` to begin afresh. If that would gain too little, this one gives up.
   * @param root It may hold cuts.
   */
  constructor(
    model: CompiledModel,
    private readonly search: Branching<Node>,
    readonly root: Node,
    private readonly incumbent: Pick<Incumbent<unknown>, "value" | "cutoff">,
    limits: Limits,
    private readonly listener: Listener,
  ) {
    this.capacity = search.capacity;
    this.relaxation = new Relaxation(model, limits);
    this.finders = ShortClauses.ofEachLevel(this.relaxation);
    this.probing = new Probing(model, limits);
  }

  expand(node: Node): Node[] {
    if (this.hasBegun) return this.search.expand(node);
    const inequality = this.waiting.pop();
    if (inequality === undefined) return this.nextRound(node);
    this.probed.add(inequality);
    return this.withTight(node, this.probing.alwaysBinds(inequality, node.decisions) ? [inequality] : []);
  }

  private nextRound(node: Node): Node[] {
    const { relaxation, incumbent } = this;
    relaxation.limits.countNode();
    relaxation.load(node);
    if (!relaxation.solve(incumbent.cutoff)) return [];
    relaxation.readPoint();
    const solved = { ...node, bound: Math.max(node.bound, relaxation.value), start: relaxation.solver.snapshot() };
    if (!this.hasChanged) return this.begin(solved);
    this.hasChanged = false;
    const penalties = new Penalties(relaxation);
    const budget = incumbent.cutoff - relaxation.value;
    const clauses = this.finders
      .flatMap((finder) => finder.all())
      .map((clause) => clause.filter((inequality) => !penalties.inequalityExceeds(inequality, budget)));
    if (clauses.some((clause) => clause.length === 0)) return [];
    this.waiting = [...new Set(clauses.filter((clause) => clause.length > 1).flat())].filter(
      (one) => !this.probed.has(one),
    );
    return this.withTight(solved, clauses.filter((clause) => clause.length === 1).flat());
  }

  private withTight(node: Node, inequalities: number[]): Node[] {
    for (const inequality of inequalities) this.tight.add(inequality);
    this.hasChanged ||= inequalities.length > 0;
    return [{ ...node, decisions: decide(node.decisions, inequalities, TIGHT) }];
  }

  private begin(node: Node): Node[] {
    const { relaxation, incumbent } = this;
    relaxation.load(ROOT);
    const plain = relaxation.solve(Infinity) ? relaxation.value : Infinity;
    const gap = incumbent.value < Infinity && plain > -Infinity ? incumbent.value - plain : 0;
    if (!(node.bound - plain > LEAST_GAIN * gap)) throw failure();
    this.hasBegun = true;
    this.listener.retireFirst();
    const message = `Probing showed that ${count(this.tight.size, "limit")} must bind, and the search began again with that.`;
    if (this.tight.size > 0) this.listener.use({ kind: "always-binding", message });
    return [{ ...node, depth: 1 }];
  }
}
