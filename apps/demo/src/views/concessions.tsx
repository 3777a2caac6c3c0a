import type { Concession } from "@echelon-lp/multilevel";
import type { JSX } from "preact";
import { formatNumber } from "../format.js";
import type { OutlineVariable } from "../solver/tasks/index.js";
import { overrides, upperVariables } from "../state/jobs.js";
import { canSweepAll, sweepable, trace } from "../state/pictures.js";
import { changeSettings, PAPER_MAX_PERCENT, setConcession, settings } from "../state/store.js";
import { levelColour } from "../ui/colours.js";
import { NumberInput, Slider, type SliderProps } from "../ui/fields.js";
import { Paged } from "../ui/paged.js";
import { Name } from "../ui/parts.js";

export const SLIDERS_ON_A_PAGE = 6;

export function Concessions(): JSX.Element | null {
  const variables = upperVariables.value;
  if (variables.length === 0) return null;
  // Where they take more than a page, those that have a range to concede come first.
  const open = new Set(variables.length > SLIDERS_ON_A_PAGE ? sweepable.value : []);
  const ordered = [...open, ...variables.filter((variable) => !open.has(variable))];
  const overridden = new Map(overrides.value);
  const { allConcessions, concessions } = settings.value;
  const allPercent = typeof allConcessions === "string" ? Number.parseFloat(allConcessions) : 0;
  return (
    <fieldset class="sliders">
      <legend>
        Concessions <span class="hint">share of each range</span>
      </legend>
      {overridden.size > 0 && (
        <button
          type="button"
          class="link reset"
          onClick={() => changeSettings({ allConcessions: undefined, concessions: [] })}
        >
          Reset to the model’s
        </button>
      )}
      {variables.length > 1 && canSweepAll.value && (
        <div class={allConcessions === undefined || concessions.length > 0 ? "slider unset" : "slider"}>
          <span>all</span>
          <ConcessionSlider
            label="All concessions"
            percent={allPercent}
            colour="var(--ink)"
            onChange={(given) => changeSettings({ allConcessions: given, concessions: [] })}
          />
          <span class="reading">{allConcessions !== undefined && concessions.length === 0 && allConcessions}</span>
        </div>
      )}
      <Paged items={ordered} size={SLIDERS_ON_A_PAGE} noun="concessions">
        {(page) =>
          page.map((variable) => (
            <ConcessionRow
              key={variable.name}
              variable={variable}
              given={overridden.get(variable.name) ?? variable.concession ?? 0}
            />
          ))
        }
      </Paged>
    </fieldset>
  );
}

function ConcessionRow({
  variable: { name, level, column },
  given,
}: {
  variable: OutlineVariable;
  given: Concession;
}): JSX.Element {
  const { ranges, steps } = trace.value?.result ?? {};
  const width = ranges ? ranges.max[column] - ranges.min[column] : NaN;
  const label = `Concession of ${name}`;
  const percent = typeof given === "string" ? Number.parseFloat(given) : (100 * given) / width || 0;
  const amount = typeof given === "string" ? (percent / 100) * width : given;
  const reduction = steps?.[level]?.reductions.find(({ variable }) => variable === name);
  const unused = width === 0 || (reduction !== undefined && !["L-alpha", "U-alpha", "hold"].includes(reduction.case));
  return (
    <div class={unused ? "slider unused" : "slider"}>
      <span title={name}>
        <Name level={level}>{name}</Name>
      </span>
      {width === Infinity ? (
        <>
          <NumberInput
            label={label}
            value={Number.isFinite(amount) ? amount : 0}
            onChange={(value) => setConcession(name, value)}
          />
          <span class="reading muted">endless range</span>
        </>
      ) : (
        <>
          <ConcessionSlider
            label={label}
            percent={percent}
            colour={levelColour(level)}
            onChange={(value) => setConcession(name, value)}
          />
          <span class="reading">
            {Number.isFinite(percent) && `${formatNumber(percent, 3)}% `}
            <span class="muted">
              {unused ? "no effect" : Number.isFinite(amount) && `= ${formatNumber(amount, 3)}`}
            </span>
          </span>
        </>
      )}
    </div>
  );
}

function ConcessionSlider({
  onChange,
  ...props
}: Pick<SliderProps, "label" | "percent" | "colour"> & { onChange: (given: Concession) => void }): JSX.Element {
  const max = settings.value.rule === "paper" ? PAPER_MAX_PERCENT : 100;
  return <Slider {...props} max={max} of="the range" onChange={(percent) => onChange(`${percent}%`)} />;
}
