import { count } from "@echelon-lp/model/internal";
import { isBalanced, isCompromise, isStackelberg } from "@echelon-lp/multilevel/internal";
import type { JSX } from "preact";
import { formatNumber, formatShare, formatStanding, formatStatus, isZero } from "../format.js";
import type { Solved } from "../solver/tasks/index.js";
import { answerJob, exactJob, hasAnswer, isOnTheWay, proof } from "../state/jobs.js";
import { changeSettings, settings } from "../state/store.js";
import { levelColour } from "../ui/colours.js";
import { Switch } from "../ui/fields.js";
import { Paged } from "../ui/paged.js";
import { Name, Value } from "../ui/parts.js";
import { DiagnosisView, Findings } from "./findings.js";

/** A level's tile lists this many of its variables; the table has them all. */
const VARIABLES_ON_A_TILE = 6;

const TILES_ON_A_PAGE = 6;

const VERBS = { max: "maximises", min: "minimises" };
const NOUNS = { max: "Maximum", min: "Minimum" };

const METHODS = {
  compromise: {
    title: "The compromise",
    lead: "Each level has its own variables and its own goal. From the top down, each narrows its choices for the next.",
  },
  stackelberg: {
    title: "The Stackelberg solution",
    lead: "Nobody concedes anything. Each level serves only itself, knowing how those below it will react.",
  },
  balanced: {
    title: "The balanced compromise",
    lead: "The levels agree on the plan that does most for the one that is worst off, and wastes nothing.",
  },
  lp: { title: "The optimum", lead: "With one level, there is no one to negotiate with." },
};

function headingOf(solved: Solved): { title: string; lead: string } {
  const { result } = solved;
  const { levels } = solved.outline;
  const { title, lead } = METHODS[result.method];
  if (isOnTheWay(solved)) {
    return {
      title: "The point reached",
      lead: "It meets every row and bound, but is only a stage on the way to the compromise.",
    };
  }
  if (!isStackelberg(result)) return { title, lead };
  if (result.pessimistic) {
    return {
      title: "The pessimistic solution",
      lead: "Each level serves only itself. Of a follower’s equally good replies, the leader gets the worst.",
    };
  }
  const isSideBySide = levels[levels.length - 1].depth < levels.length - 1;
  return {
    title,
    lead: isSideBySide
      ? "The leader chooses first. The followers then decide at the same time, and none can gain by changing its own choice."
      : lead,
  };
}

export function Answer({ solved }: { solved: Solved }): JSX.Element {
  const { outline, result, explanation } = solved;
  const { status } = result;
  const answered = hasAnswer(solved);
  const tone = status === "optimal" ? "good" : answered ? "warning" : "error";
  const { title, lead } = headingOf(solved);
  return (
    <section class="card wide answer" aria-label="Answer">
      <header class="card-header">
        <h2>{answered ? title : title.replace("The", "No")}</h2>
        <span class={`badge ${tone}`} role="status">
          {status === "cancelled" && answered ? "Best so far, not proved optimal" : formatStatus(status)}
        </span>
        <Switch checked={settings.value.exact} onChange={(exact) => changeSettings({ exact })}>
          <span>
            Exact<span class="optional"> fractions</span>
          </span>
        </Switch>
      </header>
      {answered && (
        <>
          <p class="lead">
            {lead} <Gap solved={solved} />
          </p>
          <Paged
            items={outline.levels.map(({ name }, level) => ({ name, level }))}
            size={TILES_ON_A_PAGE}
            noun="levels"
          >
            {(page) => (
              <ol class="tiles">
                {page.map(({ name, level }) => (
                  <Tile key={name} solved={solved} level={level} />
                ))}
              </ol>
            )}
          </Paged>
        </>
      )}
      {explanation?.diagnosis && <DiagnosisView diagnosis={explanation.diagnosis} outline={outline} />}
      <Findings findings={explanation?.findings ?? []} solved={solved} />
      <ProofNote />
    </section>
  );
}

/** How far from proved an answer is. */
function Gap({ solved: { result, standing } }: { solved: Solved }): JSX.Element | null {
  if (result.status === "optimal") return null;
  if (standing) {
    return (
      <span class="gap">
        The search for {standing.subject} stands at: {formatStanding(standing)}.
      </span>
    );
  }
  return isCompromise(result) && Number.isFinite(result.beta) ? (
    <>The last solve stopped within {formatNumber(result.beta, 3)} of its optimum.</>
  ) : null;
}

function Tile({ solved: { outline, result, explanation }, level }: { solved: Solved; level: number }): JSX.Element {
  const { name, sense } = outline.levels[level];
  const standing = outline.levels.length > 1 ? explanation?.levels[level] : undefined;
  const floor = isBalanced(result) && Object.hasOwn(result.atLeast, name) ? result.atLeast[name] : undefined;
  const own = outline.variables.filter((variable) => variable.level === level);
  const listed =
    own.length <= VARIABLES_ON_A_TILE
      ? own
      : own.filter((variable) => !isZero(result.values[variable.name])).slice(0, VARIABLES_ON_A_TILE - 1);
  return (
    <li class="tile" style={{ "--level": levelColour(level) }}>
      <h3>
        {outline.levels.length > 1 && <Name level={level}>{name}</Name>}{" "}
        <span class="muted">{(outline.levels.length > 1 ? VERBS : NOUNS)[sense]}</span>
      </h3>
      <p class="objective">
        <Value
          of={result.objectives[level]}
          digits={outline.levels.length > 1 ? 6 : 10}
          exact={proof.value?.objectives[level]}
        />
        {standing && Number.isFinite(standing.satisfaction) && (
          <span class="muted">{formatShare(standing.satisfaction)} satisfied</span>
        )}
      </p>
      {standing && !Number.isNaN(standing.ideal) && (
        <div class="scale">
          <div class="meter" hidden={Number.isNaN(standing.worst)}>
            <div style={{ width: `${100 * (standing.satisfaction || 0)}%` }} />
            {floor !== undefined && <i style={{ left: `${100 * floor}%` }} title={`floor ${formatShare(floor)}`} />}
          </div>
          <span hidden={Number.isNaN(standing.worst)}>
            {isBalanced(result) && result.stackelberg ? "Stackelberg" : "worst"} {formatNumber(standing.worst, 4)}
          </span>
          <span>ideal {formatNumber(standing.ideal, 4)}</span>
        </div>
      )}
      <ul class="choices">
        {listed.map((variable) => (
          <li key={variable.name}>
            <bdi>{variable.name}</bdi> ={" "}
            <Value of={result.values[variable.name]} exact={proof.value?.values[variable.name]} />
          </li>
        ))}
        {listed.length < own.length && (
          <li class="muted">
            {count(own.length - listed.length, listed.length > 0 ? "more variable" : "variable")} in the table
          </li>
        )}
      </ul>
    </li>
  );
}

function ProofNote(): JSX.Element | null {
  if (!settings.value.exact) return null;
  const { output, current, fault, status } = exactJob.state.value;
  if (!output || !current) {
    const working = status === "pending" || answerJob.value.state.value.status === "pending";
    return (
      <p class="note proof">
        {working ? "Working out the fractions…" : (fault?.message ?? "No proof: the work was stopped.")}
      </p>
    );
  }
  return (
    <div class={`note proof ${output.status === "proved" ? "good" : "warning"}`}>
      {[output.message, ...output.caveats].join(" ")}
      {output.claims.length > 0 && (
        <details>
          <summary>What is proved</summary>
          <ul>
            {output.claims.map((claim) => (
              <li key={claim}>{claim}</li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
