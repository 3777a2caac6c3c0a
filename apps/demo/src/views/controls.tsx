import { MAX_LEVELS } from "@echelon-lp/multilevel/internal";
import type { JSX } from "preact";
import { formatNumber, formatStatus } from "../format.js";
import {
  answer,
  fromStackelberg,
  hasAnswer,
  hasLevels,
  hasStackelberg,
  lastDepth,
  method,
  outline,
  pessimistic,
} from "../state/jobs.js";
import { changeSettings, setRule, settings } from "../state/store.js";
import { NumberInput, Segmented, Switch } from "../ui/fields.js";
import { Name } from "../ui/parts.js";
import { Concessions } from "./concessions.js";
import { Floors } from "./floors.js";

const RULE_HINTS = {
  paper: "A level cuts each range at its ideal, or concedes that end.",
  hold: "A level lets each of its variables move only as far as it concedes.",
};

/** Only what bears on the chosen method and this model is shown. */
export function Controls(): JSX.Element {
  return (
    <section class="controls" aria-label="Settings">
      {hasLevels.value && (
        <>
          <Segmented
            label="Method"
            value={method.value}
            options={[
              { value: "compromise", label: "Compromise" },
              { value: "balanced", label: "Balanced" },
              { value: "stackelberg", label: "Stackelberg", disabled: !hasStackelberg.value },
            ]}
            onChange={(value) => changeSettings({ method: value })}
          />
          {!hasStackelberg.value && <p class="hint">Stackelberg solutions go up to {MAX_LEVELS} levels.</p>}
          {method.value === "compromise" && <CompromiseControls />}
          {method.value === "balanced" && <BalancedControls />}
          {method.value === "stackelberg" && lastDepth.value === 1 && <StackelbergControls />}
          <Readout />
        </>
      )}
      <MoreSettings />
    </section>
  );
}

function CompromiseControls(): JSX.Element {
  const { rule } = settings.value;
  return (
    <>
      <Segmented
        label="Rule"
        value={rule}
        options={[
          { value: "paper", label: "Paper" },
          { value: "hold", label: "Hold" },
        ]}
        onChange={setRule}
      />
      <p class="hint">{RULE_HINTS[rule]}</p>
      <Concessions />
    </>
  );
}

function BalancedControls(): JSX.Element {
  return (
    <>
      <Floors />
      {hasStackelberg.value && (
        <Switch checked={fromStackelberg.value} onChange={(value) => changeSettings({ fromStackelberg: value })}>
          No level gets less than under Stackelberg
        </Switch>
      )}
    </>
  );
}

function StackelbergControls(): JSX.Element {
  return (
    <>
      <Segmented
        label="Solution"
        value={pessimistic.value ? "pessimistic" : "optimistic"}
        options={[
          { value: "optimistic", label: "Optimistic" },
          { value: "pessimistic", label: "Pessimistic" },
        ]}
        onChange={(value) => changeSettings({ pessimistic: value === "pessimistic" })}
      />
      <p class="hint">An indifferent follower does what is {pessimistic.value ? "worst" : "best"} for the leader.</p>
    </>
  );
}

function MoreSettings(): JSX.Element {
  const { ties, epsilon, timeLimit, relax } = settings.value;
  const hasIntegers = outline.value?.hasIntegers ?? false;
  const searches =
    hasIntegers || method.value === "stackelberg" || (method.value === "balanced" && fromStackelberg.value);
  return (
    <details class="more">
      <summary>More settings</summary>
      {method.value === "compromise" && !hasIntegers && (
        <div class="field">
          <span>
            Epsilon <span class="hint">stop this close to an optimum</span>
          </span>
          <NumberInput label="Epsilon" value={epsilon} onChange={(value) => changeSettings({ epsilon: value })} />
        </div>
      )}
      {hasLevels.value && method.value !== "stackelberg" && (
        <Segmented
          label="Ties"
          value={ties}
          options={[
            { value: "resolve", label: "Resolve" },
            { value: "ignore", label: "Ignore" },
          ]}
          onChange={(value) => changeSettings({ ties: value })}
        />
      )}
      {searches && (
        <div class="field">
          <span>
            Time limit <span class="hint">seconds</span>
          </span>
          <NumberInput
            label="Time limit"
            positive
            value={timeLimit}
            onChange={(value) => changeSettings({ timeLimit: value })}
          />
        </div>
      )}
      {(hasIntegers || relax) && (
        <Switch checked={relax} onChange={(value) => changeSettings({ relax: value })}>
          Treat integer variables as continuous
        </Switch>
      )}
    </details>
  );
}

/** On a narrow screen the answer is out of sight while a slider is moved, so its values are repeated here. */
function Readout(): JSX.Element {
  const solved = answer.value;
  return (
    <p class="readout">
      {solved && !hasAnswer(solved) && formatStatus(solved.result.status)}
      {solved &&
        hasAnswer(solved) &&
        solved.outline.levels.map(({ name }, level) => (
          <span key={name}>
            <Name level={level}>{name}</Name> {formatNumber(solved.result.objectives[level], 4)}
          </span>
        ))}
    </p>
  );
}
