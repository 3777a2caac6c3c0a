import { count } from "@echelon-lp/model/internal";
import type { JSX } from "preact";
import { formatNumber } from "../format.js";
import type { FrontierPicture, Outline } from "../solver/tasks/index.js";
import { chosenPair, frontierJob, pair } from "../state/analyses.js";
import { compared, comparedLevels } from "../state/comparison.js";
import { compromiseJob, outline, shown } from "../state/jobs.js";
import { matching } from "../state/pictures.js";
import { VariablePicker } from "../ui/fields.js";
import { Key, Waiting } from "../ui/parts.js";
import { Chart } from "./chart.js";
import { frontierPlot, type Scene } from "./frontier-plot.js";

/** The trade-off between two levels' values, with the ideals and each method's answer. */
export function FrontierFigure(): JSX.Element {
  const all = outline.value?.levels ?? [];
  const traced = matching(shown(frontierJob));
  const { slow, status } = frontierJob.state.value;
  // The ideals and the answers do not wait for a frontier that takes long.
  const frontier = traced ?? (slow || status === "cancelled" ? { corners: [], pair: pair.value } : undefined);
  const untraced = slow ? "The frontier is being traced." : "The frontier was not traced.";
  const caption = traced ? explanationOf(traced, all.length) : untraced;
  const solved = shown(compromiseJob);
  const ideals = solved && matching(solved.outline) ? solved.result.ideals : [];
  const scene = frontier && {
    frontier,
    levels: frontier.pair.map((level) => all[level]),
    ideals: ideals.map((ideal, level) =>
      ideal.status === "optimal" && comparedLevels.value.includes(level) ? ideal : undefined,
    ),
    answers: compared.value.filter(({ objectives }) => objectives.length > 0),
  };
  const isEmpty = scene && scene.frontier.corners.length + scene.answers.length === 0;
  return (
    <figure class="frontier">
      <figcaption>
        The frontier{" "}
        {all.length > 2 && (
          <span class="pair">
            <LevelPicker levels={all} axis={0} />
            <LevelPicker levels={all} axis={1} />
          </span>
        )}
      </figcaption>
      {!scene ? (
        <Waiting state={frontierJob.state.value} />
      ) : isEmpty ? (
        <p class="placeholder">{caption}</p>
      ) : (
        <>
          <Chart label={describe(scene)} options={(width) => frontierPlot(scene, width)} />
          <Legend scene={scene} />
          <p class="caption">{caption}</p>
        </>
      )}
    </figure>
  );
}

/** Choosing the other axis's level swaps the two. */
function LevelPicker({ levels, axis }: { levels: Outline["levels"]; axis: number }): JSX.Element {
  const [own, other] = [pair.value[axis], pair.value[1 - axis]];
  const choose = (name: string | undefined): void => {
    const next = levels.findIndex((level) => level.name === name);
    const opposite = next === other ? own : other;
    chosenPair.value = axis === 0 ? [next, opposite] : [opposite, next];
  };
  return (
    <VariablePicker
      label={axis === 0 ? "Across" : "Up"}
      variables={levels}
      value={levels[own].name}
      onChange={choose}
    />
  );
}

function Legend({ scene: { frontier, ideals, answers } }: { scene: Scene }): JSX.Element {
  return (
    <ul class="legend">
      {frontier.points?.length ? <Key symbol="point">integer point on the frontier</Key> : null}
      {frontier.corners.length > 1 && (
        <Key symbol={frontier.points ? "dashed" : "line"}>
          {frontier.points ? "frontier of the relaxation" : "frontier"}
        </Key>
      )}
      {!frontier.points && frontier.corners.length > 0 && <Key symbol="region">worse for both</Key>}
      {ideals.map(
        (ideal, level) =>
          ideal && (
            <Key key={ideal.name} symbol="dot" level={level}>
              ideal of <bdi>{ideal.name}</bdi>
            </Key>
          ),
      )}
      {answers.some(({ dominatedBy }) => dominatedBy) && <Key symbol="arrow">to a point that dominates</Key>}
    </ul>
  );
}

function explanationOf({ status, corners, points, unbounded }: FrontierPicture, levelCount: number): string {
  if (unbounded !== undefined)
    return `No frontier is drawn, since ${unbounded} can gain without end${points ? " in the relaxation" : ""}.`;
  if (status === "complete" && (points ?? corners).length === 0)
    return "No point is feasible, so there is no frontier.";
  const isOnePoint = status === "complete" && (points ?? corners).length === 1;
  return [
    isOnePoint
      ? "These two levels can both have their ideal, so the frontier is one point."
      : "On the frontier, neither level can gain unless the other loses.",
    points && !isOnePoint && "The dots are a sample of it, and others may lie between them.",
    levelCount > 2 && "A point inside it may serve a third level, and is then not dominated.",
    status !== "complete" && "The search stopped early, so a part is missing and a line may cut its corners.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** The picture in words. */
function describe({ frontier, levels: [across, up], answers }: Scene): string {
  const {
    corners,
    points,
    pair: [x, y],
  } = frontier;
  const write = ([first, second]: number[]): string => `${formatNumber(first, 4)} and ${formatNumber(second, 4)}`;
  const drawn = points ?? corners;
  const course =
    drawn.length === 0
      ? "none is drawn"
      : `${count(drawn.length, points ? "integer point" : "corner")}, from ${write(drawn[0])} to ${write(drawn[drawn.length - 1])}`;
  return [
    `The frontier of ${across.name} and ${up.name}: ${course}.`,
    ...answers.map(({ label, objectives, remark }) => `${label}: ${write([objectives[x], objectives[y]])}, ${remark}.`),
  ].join(" ");
}
