import type { Constraint, Sense, Terms, Variable } from "@echelon-lp/kernel";
import type { MultilevelModel } from "@echelon-lp/multilevel";

/** Collects the variables and rows of a generated hierarchy. */
export class HierarchyBuilder {
  private readonly variables: Record<string, Variable> = {};
  private readonly levels: {
    name: string;
    sense: Sense;
    controls: string[];
    objective: Terms;
    constraints: Constraint[];
  }[];

  /** @param senses By the name of each level, from the top. */
  constructor(senses: Record<string, Sense>) {
    this.levels = Object.entries(senses).map(([name, sense]) => ({
      name,
      sense,
      controls: [],
      objective: {},
      constraints: [],
    }));
  }

  /** @param worth Its coefficient in the objective of each level, from the top. */
  variable(level: number, name: string, worth: readonly number[], limits: Variable = {}): string {
    this.variables[name] = limits;
    this.levels[level].controls.push(name);
    for (const [p, coefficient] of worth.entries()) if (coefficient !== 0) this.levels[p].objective[name] = coefficient;
    return name;
  }

  atMost(level: number, terms: Terms, max: number): void {
    this.levels[level].constraints.push({ terms, max });
  }

  equal(level: number, terms: Terms, value: number): void {
    this.levels[level].constraints.push({ terms, min: value, max: value });
  }

  build(): MultilevelModel {
    return { variables: this.variables, levels: this.levels };
  }
}
