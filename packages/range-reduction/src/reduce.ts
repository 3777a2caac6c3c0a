/** Which line of a rule applied. `fixed` and `indifferent` leave the range as it is. */
export type ReductionCase = "fixed" | "indifferent" | "L-alpha" | "U-alpha" | "L" | "U" | "hold";
