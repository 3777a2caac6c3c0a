import { count } from "@echelon-lp/model/internal";
import type { CompromiseResult, Step } from "@echelon-lp/multilevel";
import type { JSX } from "preact";
import { RangesFigure } from "../charts/ranges.js";
import { RegionCard, RegionFigure } from "../charts/region.js";
import { FIRST_STEP, IDEALS, RANGES, stageView } from "../charts/stage.js";
import { formatNumber, formatRange } from "../format.js";
import type { Solved } from "../solver/tasks/index.js";
import { axes, chosenStage } from "../state/pictures.js";
import { Card, Key, Name } from "../ui/parts.js";

/** The method, a stage at a time: a few words, the ranges, and the same in the plane of two variables. */
export function Walkthrough({ solved }: { solved: Solved<CompromiseResult> }): JSX.Element | null {
  const { result } = solved;
  const last = result.ranges ? RANGES + result.steps.length : IDEALS;
  const stage = Math.min(chosenStage.value ?? last, last);
  const view = stageView(solved, stage);
  if (view.ideals.length === 0) return null;

  if (!result.ranges) return <RegionCard view={view} />;

  const labels = ["Ideals", "Ranges", ...result.steps.map(({ name }) => `${name} decides`)];
  return (
    <Card title="How the compromise is reached" wide>
      <div class="stepper" role="radiogroup" aria-label="Stage of the method">
        {labels.map((label, index) => (
          <label key={index} class={index <= stage ? "reached" : undefined}>
            <input
              type="radio"
              name="stage"
              checked={index === stage}
              onChange={() => {
                chosenStage.value = index === last ? undefined : index;
              }}
            />
            <span class="number">{index + 1}</span>
            <span class="label">{label}</span>
          </label>
        ))}
      </div>
      <p class="story" aria-live="polite">
        <Story solved={solved} stage={stage} />{" "}
        <button
          type="button"
          class="link"
          onClick={() => {
            chosenStage.value = stage === last ? IDEALS : stage + 1;
          }}
        >
          {stage === last ? "Walk through it from the start" : "Next stage"}
        </button>
      </p>
      <div class="figures">
        <RangesFigure view={view} />
        <div>
          {axes.value && <RegionFigure view={view} />}
          <ul class="legend">
            {view.ideals.map(({ level, name }) => (
              <Key key={level} symbol="dot" level={level - 1}>
                ideal of <bdi>{name}</bdi>
              </Key>
            ))}
            {view.point && <Key symbol="diamond">{view.point.label}</Key>}
            {axes.value && <Key symbol="region">feasible region</Key>}
            {axes.value && view.ranges.length > 0 && <Key symbol="box">ranges</Key>}
          </ul>
        </div>
      </div>
    </Card>
  );
}

function Story({
  solved: { outline, result },
  stage,
}: {
  solved: Solved<CompromiseResult>;
  stage: number;
}): JSX.Element {
  if (stage === IDEALS) {
    return (
      <>
        Each level first solves the model as if it decided everything. That is its <b>ideal</b>:{" "}
        {result.ideals.map(({ level, name, objective }) => (
          <span key={level}>
            {level > 1 && ", "}
            {formatNumber(objective)} for <Name level={level - 1}>{name}</Name>
          </span>
        ))}
        . Where the dots lie apart, the levels disagree.
      </>
    );
  }
  if (stage === RANGES) {
    return (
      <>
        No level asks for a value beyond the ideals, so each variable is confined to the smallest <b>range</b> that
        holds them all
        {result.ideals.some(({ tied }) => tied) && ", and every point that is just as good as one"}. This is the room
        for negotiation.
      </>
    );
  }
  const step = result.steps[stage - FIRST_STEP];
  const upper = step.level - 2;
  return (
    <>
      <Name level={upper}>{outline.levels[upper].name}</Name> <Narrowing step={step} />. Then{" "}
      <Name level={upper + 1}>{step.name}</Name>{" "}
      {step.point.length === 0
        ? "finds no feasible point within the ranges."
        : `does its best within all the ranges, and gets ${formatNumber(step.objective)}.`}
      {step.point.length > 0 && step.level === outline.levels.length && (
        <>
          {" "}
          That last point is the <b>compromise</b>.
        </>
      )}
    </>
  );
}

function Narrowing({ step }: { step: Step }): JSX.Element {
  const narrowed = step.reductions.filter(({ from, to }) => to.min > from.min || to.max < from.max);
  if (narrowed.length === 0) return <>leaves the ranges of its variables as they are</>;
  if (narrowed.length > 1) return <>narrows the ranges of {count(narrowed.length, "variable")} that it decides</>;
  const [{ variable, to }] = narrowed;
  return (
    <>
      {to.min === to.max ? "fixes" : "narrows"} <bdi>{variable}</bdi> {to.min === to.max ? "at" : "to the range"}{" "}
      {formatRange(to.min, to.max)}
    </>
  );
}
