/** The programs that can be told from how they open an LP file. */
const OPENINGS = [
  ["Gurobi", /^\s*\\\s?LP\sformat\s\S\sfor\smodel\sbrowsing/im],
  ["CPLEX", /^\s*\\ ?ENCODING=/im],
  ["GLPK", /^\s*\\\* Problem:/im],
  ["HiGHS", /^\s*\\ File written by HiGHS/im],
  ["SCIP", /^\s*\\ SCIP STATISTICS/im],
  ["JuMP", /^m(?:in|ax)imize\r?\nobj: /],
] as const;

export type Writer = (typeof OPENINGS)[number][0];

/** Enough for the comments that come before the telling one. */
const OPENING_LENGTH = 2000;

export function writerOf(text: string): Writer | undefined {
  const opening = text.slice(0, OPENING_LENGTH);
  return OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0];
}
