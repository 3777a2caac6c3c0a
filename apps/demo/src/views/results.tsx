import type { FunctionComponent, JSX } from "preact";
import { answer, answerJob, compromiseJob, hasAnswer, method, readJob, shown } from "../state/jobs.js";
import { trace } from "../state/pictures.js";
import { workspace } from "../state/store.js";
import { WhenInSight } from "../ui/when-in-sight.js";
import { About } from "./about.js";
import { Answer } from "./answer.js";
import { Cards } from "./cards.js";
import { RowsCard, VariablesCard } from "./tables.js";
import { Walkthrough } from "./walkthrough.js";

export function AnswerPane(): JSX.Element {
  const { fault } = readJob.state.value;
  const solved = answer.value;
  return (
    <div class="answer-pane">
      <About />
      {fault && (
        <p class="banner" role="alert">
          <strong>The model has an error{fault.line !== undefined && ` in line ${fault.line}`}.</strong>{" "}
          {solved ? "Below is the answer from before this change." : fault.message}
        </p>
      )}
      <Cards>{solved ? <Answer key={workspace.value.id} solved={solved} /> : !fault && <NoAnswer />}</Cards>
    </div>
  );
}

function NoAnswer(): JSX.Element {
  const { fault, status } = answerJob.value.state.value;
  const cancelled = status === "cancelled" || readJob.state.value.status === "cancelled";
  const waiting = cancelled ? "Cancelled before there was an answer" : "Solving…";
  return (
    <section class="card wide answer empty" aria-label="Answer">
      <h2>{fault ? "This cannot be solved as it stands" : waiting}</h2>
      {fault && <p role="alert">{fault.message}</p>}
    </section>
  );
}

/** The pictures and tables. */
export function DetailPane(): JSX.Element {
  const answered = answer.value;
  const solved = trace.value;
  return (
    // The key drops the searches and page numbers that belong to another model.
    <div key={workspace.value.id} class="detail-pane">
      <Cards stale={shown(compromiseJob) !== solved}>
        {solved && method.value === "compromise" && <Walkthrough solved={solved} />}
      </Cards>
      {(solved || answered) && <WhenInSight what="More pictures" load={loadAnalyses} />}
      {answered && hasAnswer(answered) && (
        <Cards>
          <VariablesCard solved={answered} />
          <RowsCard solved={answered} />
        </Cards>
      )}
    </div>
  );
}

async function loadAnalyses(): Promise<FunctionComponent> {
  return (await import("./analyses.js")).Analyses;
}
