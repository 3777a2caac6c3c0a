import type { JSX } from "preact";
import { ConvergenceCard } from "../charts/convergence.js";
import { SatisfactionCard } from "../charts/satisfaction.js";
import { SweepCard } from "../charts/sweep.js";
import { answer, answerJob, compromiseJob, method, readJob, shown } from "../state/jobs.js";
import { trace } from "../state/pictures.js";
import { workspace } from "../state/store.js";
import { About } from "./about.js";
import { Answer, hasAnswer } from "./answer.js";
import { RowsCard, VariablesCard } from "./tables.js";
import { Walkthrough } from "./walkthrough.js";

/** What is on the page but no longer answers the editor's text is faded. */
function fadedUnless(isCurrent: boolean): string {
  const { fault, slow, status } = readJob.state.value;
  return isCurrent && !fault && !slow && status !== "cancelled" ? "cards" : "cards stale";
}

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
      <div class={fadedUnless(true)}>{solved ? <Answer solved={solved} /> : !fault && <NoAnswer />}</div>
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
      <div class={fadedUnless(shown(compromiseJob) !== undefined)}>
        {solved && (
          <>
            {method.value === "stackelberg" && <SatisfactionCard solved={solved} />}
            <Walkthrough solved={solved} />
            {method.value === "compromise" && <SatisfactionCard solved={solved} />}
            <SweepCard solved={solved} />
            <ConvergenceCard />
          </>
        )}
      </div>
      {answered && hasAnswer(answered) && (
        <div class={fadedUnless(true)}>
          <VariablesCard solved={answered} />
          <RowsCard solved={answered} />
        </div>
      )}
    </div>
  );
}
