import type { JSX } from "preact";
import { ConvergenceCard } from "../charts/convergence.js";
import { SatisfactionCard } from "../charts/satisfaction.js";
import { SweepCard } from "../charts/sweep.js";
import { answer, answerJob, compromiseJob, readJob, shown } from "../state/jobs.js";
import { trace } from "../state/pictures.js";
import { workspace } from "../state/store.js";
import { Answer, hasAnswer } from "./answer.js";
import { RowsCard, VariablesCard } from "./tables.js";
import { Walkthrough } from "./walkthrough.js";

/** What is on the page but no longer answers the editor's text is faded. */
function fadedUnless(isCurrent: boolean): string {
  const { fault, slow, status } = readJob.state.value;
  return isCurrent && !fault && !slow && status !== "cancelled" ? "cards" : "cards stale";
}

/** The answer, or why there is none to show. */
export function AnswerPane(): JSX.Element {
  const read = readJob.state.value;
  const { fault, status } = answerJob.value.state.value;
  const solved = answer.value;
  if (read.fault) {
    const place = read.fault.line === undefined ? "" : ` in line ${read.fault.line}`;
    const text = solved ? "Below is the answer from before this change." : read.fault.message;
    return (
      <div class="answer-pane">
        <p class="banner" role="alert">
          <strong>The model has an error{place}.</strong> {text}
        </p>
        <div class="cards stale">{solved && <Answer solved={solved} />}</div>
      </div>
    );
  }
  if (solved && !fault) {
    return (
      <div class="answer-pane">
        <div class={fadedUnless(true)}>
          <Answer solved={solved} />
        </div>
      </div>
    );
  }
  const cancelled = status === "cancelled" || read.status === "cancelled";
  return (
    <div class="answer-pane">
      <section class="card answer empty" aria-label="Answer">
        <h2>
          {fault
            ? "This cannot be solved as it stands"
            : cancelled
              ? "Cancelled before there was an answer"
              : "Solving…"}
        </h2>
        {fault && <p role="alert">{fault.message}</p>}
      </section>
    </div>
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
            <Walkthrough solved={solved} />
            <SatisfactionCard solved={solved} />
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
