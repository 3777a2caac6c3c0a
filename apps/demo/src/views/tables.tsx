import type { BindingRow } from "@echelon-lp/multilevel";
import { isCompromise } from "@echelon-lp/multilevel/internal";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatLimit, formatNumber, isZero } from "../format.js";
import type { OutlineVariable, Solved } from "../solver/tasks/index.js";
import { proof } from "../state/jobs.js";
import { Switch } from "../ui/fields.js";
import { Card, Name, Value } from "../ui/parts.js";
import { Table, type TableColumn } from "../ui/table.js";

export function VariablesCard({ solved: { outline, result } }: { solved: Solved }): JSX.Element {
  const [hideZeros, setHideZeros] = useState(false);
  const { levels, variables } = outline;
  const fractions = proof.value?.values;
  const columns: TableColumn<OutlineVariable>[] = [
    { heading: "Variable", cell: ({ name }) => <bdi>{name}</bdi> },
    {
      heading: "Value",
      numeric: true,
      cell: ({ name }) => <Value of={result.values[name]} exact={fractions?.[name]} />,
    },
  ];
  if (levels.length > 1) {
    columns.splice(1, 0, {
      heading: "Decided by",
      cell: ({ level }) => <Name level={level}>{levels[level].name}</Name>,
    });
  } else if (isCompromise(result) && !result.integer) {
    columns.push({
      heading: "Reduced cost",
      numeric: true,
      cell: ({ name }) => formatNumber(result.reducedCosts[name]),
    });
  }
  if (outline.hasIntegers)
    columns.splice(-1, 0, { heading: "Kind", cell: ({ integer }) => (integer ? "integer" : "continuous") });
  const tools = (
    <Switch checked={hideZeros} onChange={setHideZeros}>
      Hide zeros
    </Switch>
  );
  return (
    <Card title="Variables" tools={tools}>
      <Table
        noun="variables"
        rows={hideZeros ? variables.filter(({ name }) => !isZero(result.values[name])) : variables}
        columns={columns}
      />
    </Card>
  );
}

export function RowsCard({ solved: { outline, result, explanation } }: { solved: Solved }): JSX.Element | null {
  if (!explanation) return null;
  const last = outline.levels.length - 1;
  const hasFollowers = result.method === "stackelberg" && outline.levels[last].depth < last;
  const columns: TableColumn<BindingRow>[] = [
    { heading: "Row", cell: ({ name }) => <bdi>{name}</bdi> },
    { heading: "Limit", numeric: true, cell: ({ side, limit }) => formatLimit(side, limit) },
  ];
  const hasPrices = !explanation.findings.some(({ kind }) => kind === "no-prices");
  if (hasPrices)
    columns.push({ heading: "Shadow price", numeric: true, cell: ({ shadowPrice }) => formatNumber(shadowPrice) });
  return (
    <Card title="Binding rows">
      {explanation.bindingRows.length === 0 ? (
        <p class="caption">No row is at its limit.</p>
      ) : (
        <>
          <Table noun="binding rows" rows={explanation.bindingRows} columns={columns} />
          <p class="caption" hidden={!hasPrices}>
            A shadow price is the change in the{" "}
            {result.method === "balanced" ? "least share, from 0 to 1," : "objective"}
            {last > 0 && result.method !== "balanced" && (
              <> of {hasFollowers ? "the row’s follower" : <Name level={last}>{outline.levels[last].name}</Name>}</>
            )}{" "}
            for each unit that the limit rises.
          </p>
        </>
      )}
    </Card>
  );
}
