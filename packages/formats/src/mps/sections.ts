import type { LineReader } from "../text/line-reader.js";

export const MPS_SECTIONS = ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"];

/** Other spellings. Lazy constraints are part of the model, whenever a solver chooses to look at them. */
const ALIASES: Record<string, string> = { OBJSENS: "OBJSENSE", OBJSENCE: "OBJSENSE", LAZYCONS: "ROWS" };

/** Sections of other solvers' dialects, with what they hold. */
export const REFUSED_SECTIONS: Record<string, string> = {
  SOS: "special ordered sets (SOS)",
  SETS: "special ordered sets (SOS)",
  QUADOBJ: "quadratic objectives",
  QMATRIX: "quadratic objectives",
  QSECTION: "quadratic terms",
  QCMATRIX: "quadratic constraints",
  CSECTION: "conic constraints",
  INDICATORS: "indicator constraints",
  GENCONS: "general constraints",
  PWLOBJ: "piecewise-linear objectives",
  USERCUTS: "user cuts of integer programs",
  SCENARIOS: "scenarios",
};

/** The section that the current line opens, if it is a heading and not data that begins with such a word. */
export function headingOf(line: LineReader, section: string): string | undefined {
  const indented = line.starts[0] > line.lineStart;
  const inPreamble = section === "" || section === "NAME" || section === "OBJSENSE" || section === "OBJNAME";
  if (!inPreamble && indented && line.count > 2) return undefined;
  const word = line.word(0).toUpperCase();
  if (Object.hasOwn(ALIASES, word)) return line.count <= 2 ? ALIASES[word] : undefined;
  if (!MPS_SECTIONS.includes(word) && !Object.hasOwn(REFUSED_SECTIONS, word)) return undefined;
  if (section === "OBJNAME" && indented && word === "NAME") return undefined;
  if (inPreamble || line.count === 1 || word === "CSECTION")
    return indented && line.count > 1 && !inPreamble ? undefined : word;
  return line.isNumber(1) || line.isNumber(2) || line.isNumber(3) ? undefined : word;
}
