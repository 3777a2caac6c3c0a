// The one line that a terminal shows while the work runs.
import type { ProofProgress } from "@echelon-lp/exact";
import type { AnalysisProgress, CompromiseProgress, StackelbergProgress } from "@echelon-lp/multilevel";
import { count } from "../terminal/text.js";
import { figure, percentage } from "./numbers.js";

export function describeSearch({ nodes, incumbent, bound, gap }: StackelbergProgress): string {
  return `${count(nodes, "node")}  best ${figure(incumbent)}  bound ${figure(bound)}  gap ${percentage(gap)}`;
}

export function describeCompromise({ level, stage, resolvingTies, iteration, objective }: CompromiseProgress): string {
  const state = resolvingTies ? "resolving ties" : `iteration ${iteration}  objective ${figure(objective)}`;
  return `${stage} of level ${level}  ${state}`;
}

export function describeStage({ stage }: AnalysisProgress): string {
  return stage;
}

export function describeProof({ pivots }: ProofProgress): string {
  return `proving  ${count(pivots, "exact pivot")}`;
}
