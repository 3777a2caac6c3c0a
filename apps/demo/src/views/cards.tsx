import type { ComponentChildren, JSX } from "preact";
import { readJob } from "../state/jobs.js";

/** A row of cards. What is on the page but no longer answers the editor's text or the settings is faded. */
export function Cards({ stale = false, children }: { stale?: boolean; children: ComponentChildren }): JSX.Element {
  const { fault, slow, status } = readJob.state.value;
  return <div class={stale || fault || slow || status === "cancelled" ? "cards stale" : "cards"}>{children}</div>;
}
