import type { JSX } from "preact";
import { formatNumber } from "../format.js";
import { balancedJob, floors, outline } from "../state/jobs.js";
import { changeSettings, setFloor } from "../state/store.js";
import { levelColour } from "../ui/colours.js";
import { Slider } from "../ui/fields.js";
import { Paged } from "../ui/paged.js";
import { Name } from "../ui/parts.js";
import { SLIDERS_ON_A_PAGE } from "./concessions.js";

/** A slider for each level's floor in the balanced method. */
export function Floors(): JSX.Element {
  const levels = (outline.value?.levels ?? []).map(({ name }, level) => ({ name, level }));
  return (
    <fieldset class="sliders">
      <legend>
        Floors <span class="hint">the least share that a level accepts</span>
      </legend>
      {floors.value.size > 0 && (
        <button type="button" class="link reset" onClick={() => changeSettings({ floors: [] })}>
          Reset
        </button>
      )}
      <Paged items={levels} size={SLIDERS_ON_A_PAGE} noun="floors">
        {(page) => page.map((entry) => <FloorRow key={entry.name} {...entry} />)}
      </Paged>
    </fieldset>
  );
}

function FloorRow({ name, level }: { name: string; level: number }): JSX.Element {
  const percent = floors.value.get(name) ?? 0;
  const scale = balancedJob.state.value.output?.result.levels.find((entry) => entry.name === name);
  const amount = scale ? scale.worst + (percent / 100) * (scale.ideal - scale.worst) : NaN;
  return (
    <div class="slider">
      <span title={name}>
        <Name level={level}>{name}</Name>
      </span>
      <Slider
        label={`Floor of ${name}`}
        percent={percent}
        max={100}
        of="the way from its worst to its ideal"
        colour={levelColour(level)}
        onChange={(value) => setFloor(name, value)}
      />
      <span class="reading">
        {percent > 0 && `${formatNumber(percent, 3)}% `}
        <span class="muted">{percent === 0 ? "none" : Number.isFinite(amount) && `= ${formatNumber(amount, 3)}`}</span>
      </span>
    </div>
  );
}
