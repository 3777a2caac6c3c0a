import type { Conflict } from "@echelon-lp/kernel";
import type { Diagnosis, Finding } from "@echelon-lp/multilevel";
import type { JSX } from "preact";
import { formatLimit, formatNumber } from "../format.js";
import type { Outline, Solved } from "../solver/tasks/index.js";
import { overrides } from "../state/jobs.js";
import { changeSettings } from "../state/store.js";
import { Name } from "../ui/parts.js";
import { RuleSuggestion } from "../ui/rule-suggestion.js";
import { Table } from "../ui/table.js";

/** A message names this many rows or variables well enough; more get a table too. */
const NAMED_IN_A_SENTENCE = 5;

export function Findings({ findings, solved }: { findings: Finding[]; solved: Solved }): JSX.Element | null {
  // A slider itself says when its concession has no effect, so that warning is not repeated here.
  const slid = new Set(overrides.value.map(([name]) => name));
  const warnings = (solved.result.warnings ?? []).filter(
    ({ code, variables }) => code !== "unused-concession" || !variables.every((name) => slid.has(name)),
  );
  if (findings.length + warnings.length === 0) return null;
  return (
    <ul class="findings" aria-label="Findings">
      {findings.map((finding) => (
        <li key={finding.message} class="note">
          {finding.message} <RuleSuggestion finding={finding} />
          {finding.kind === "indifferent-follower" && finding.suggestsPessimistic && (
            <button type="button" class="link" onClick={() => changeSettings({ pessimistic: true })}>
              Show the pessimistic solution
            </button>
          )}
          {finding.kind === "dominated" && <BetterPoint values={finding.point.values} solved={solved} />}
        </li>
      ))}
      {warnings.map(({ message }) => (
        <li key={message} class="note warning">
          {message}
        </li>
      ))}
    </ul>
  );
}

function BetterPoint({
  values,
  solved: { outline, result },
}: {
  values: Record<string, number>;
  solved: Solved;
}): JSX.Element {
  const changed = outline.variables.filter(
    ({ name }) => formatNumber(values[name]) !== formatNumber(result.values[name]),
  );
  return (
    <details>
      <summary>Show that point</summary>
      <Table
        noun="changed variables"
        rows={changed}
        columns={[
          { heading: "Variable", cell: ({ name, level }) => <Name level={level}>{name}</Name> },
          { heading: "Here", numeric: true, cell: ({ name }) => formatNumber(result.values[name]) },
          { heading: "There", numeric: true, cell: ({ name }) => formatNumber(values[name]) },
        ]}
      />
    </details>
  );
}

/** Why there is no answer, with the rows and variables at fault. */
export function DiagnosisView({ diagnosis, outline }: { diagnosis: Diagnosis; outline: Outline }): JSX.Element {
  return (
    <div class="diagnosis">
      <p>
        {diagnosis.message}{" "}
        {diagnosis.kind === "narrowing" && Number.isFinite(diagnosis.workableShare) && (
          <button
            type="button"
            class="link"
            onClick={() =>
              changeSettings({
                allConcessions: undefined,
                concessions: [...new Map([...overrides.value, ...Object.entries(diagnosis.workableConcessions)])],
              })
            }
          >
            Use those concessions
          </button>
        )}
        {diagnosis.kind === "floors" && (
          <button
            type="button"
            class="link"
            onClick={() => changeSettings({ floors: inPercent(diagnosis.workableFloors) })}
          >
            Lower the floors
          </button>
        )}
      </p>
      {"conflict" in diagnosis && (
        <ConflictTable conflict={diagnosis.conflict} bound={diagnosis.kind === "narrowing" ? "range" : "bound"} />
      )}
      {diagnosis.kind === "unbounded" && Object.keys(diagnosis.direction).length > NAMED_IN_A_SENTENCE && (
        <Table
          noun="variables of the direction"
          rows={outline.variables.filter(({ name }) => Object.hasOwn(diagnosis.direction, name))}
          columns={[
            { heading: "Variable", cell: ({ name, level }) => <Name level={level}>{name}</Name> },
            {
              heading: "Moves at the rate",
              numeric: true,
              cell: ({ name }) => formatNumber(diagnosis.direction[name]),
            },
          ]}
        />
      )}
    </div>
  );
}

/** Rounded down, so that the floors can still be met. */
function inPercent(floors: Record<string, number>): [string, number][] {
  return Object.entries(floors).map(([level, share]) => [level, Math.floor(100 * share)]);
}

function ConflictTable({ conflict, bound }: { conflict: Conflict; bound: string }): JSX.Element | null {
  const limits = [
    ...conflict.rows.map((limit) => ({ ...limit, kind: "row" })),
    ...conflict.bounds.map((limit) => ({ ...limit, kind: bound })),
  ];
  if (limits.length <= NAMED_IN_A_SENTENCE) return null;
  return (
    <Table
      noun="conflicting limits"
      rows={limits}
      columns={[
        { heading: "In conflict", cell: ({ name }) => <bdi>{name}</bdi> },
        { heading: "Kind", cell: ({ kind }) => kind },
        {
          heading: "Limit",
          numeric: true,
          cell: ({ side, value }) => formatLimit(side, value),
        },
      ]}
    />
  );
}
