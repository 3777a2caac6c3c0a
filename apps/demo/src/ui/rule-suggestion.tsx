import type { Finding } from "@echelon-lp/multilevel";
import type { JSX } from "preact";
import { setRule } from "../state/store.js";

/** A button that acts on a finding, if that suggests another rule. */
export function RuleSuggestion({ finding }: { finding: Finding }): JSX.Element | null {
  if (!("suggestedRule" in finding) || finding.suggestedRule !== "hold") return null;
  return (
    <button type="button" class="link" onClick={() => setRule("hold")}>
      Use the hold rule
    </button>
  );
}
