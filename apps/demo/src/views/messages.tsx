import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { SearchFigure } from "../charts/search.js";
import { fileLane } from "../state/file-lane.js";
import { answerJob, lanes, readJob } from "../state/jobs.js";
import { notice } from "../state/notice.js";
import { openFiles } from "../state/open-files.js";

/** A notice that asks nothing and lists nothing goes by itself after this long. */
const NOTICE_MS = 7000;

/** What floats above the page: the latest notice, and the progress of slow work. */
export function Messages(): JSX.Element {
  return (
    <div class="messages">
      <div aria-live="polite">
        <NoticeBox />
      </div>
      <Activity />
    </div>
  );
}

function NoticeBox(): JSX.Element | null {
  const shown = notice.value;
  const dismiss = (): void => {
    notice.value = undefined;
  };
  useEffect(() => {
    if (shown?.tone !== "info" || shown.details?.length || shown.sheets?.length || shown.excerpt) return undefined;
    const timer = setTimeout(dismiss, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  if (!shown) return null;
  return (
    <div class={`message notice ${shown.tone}`}>
      <div>
        <p>{shown.text}</p>
        {shown.excerpt && <pre>{shown.excerpt}</pre>}
        {shown.details?.map((detail) => (
          <p key={detail} class="muted">
            {detail}
          </p>
        ))}
        {shown.sheets?.length ? (
          <p class="sheets">
            {shown.sheets.map(({ name, open }) => (
              <button key={name} type="button" onClick={open}>
                Open sheet <bdi>{name}</bdi>
              </button>
            ))}
          </p>
        ) : null}
      </div>
      <button type="button" class="dismiss" aria-label="Dismiss" onClick={dismiss}>
        ×
      </button>
    </div>
  );
}

function Activity(): JSX.Element | null {
  const [dismissed, setDismissed] = useState(false);
  const all = [fileLane, ...lanes];
  const cancel = (): void => {
    setDismissed(false);
    for (const lane of all) lane.cancel();
  };

  // What the answer waits for is named before what only a picture waits for.
  const jobs = [...fileLane.jobs, readJob, answerJob.value, ...lanes.flatMap((lane) => lane.jobs)];
  const slow = jobs.find((job) => job.state.value.slow);
  if (slow) {
    return (
      <div class="message activity">
        <span class="spinner" />
        <p>
          <strong role="status">{slow.label}</strong> <span class="muted progress">{slow.progress}</span>
        </p>
        <button type="button" onClick={cancel}>
          Cancel
        </button>
        <SearchFigure history={slow.history} />
      </div>
    );
  }
  if (dismissed || !lanes.some((lane) => lane.jobs.some((job) => job.state.value.status === "cancelled"))) return null;
  return (
    <div class="message activity">
      <p>
        <strong role="status">Cancelled</strong>
      </p>
      <button type="button" onClick={resume}>
        Solve again
      </button>
      <button type="button" class="dismiss" aria-label="Dismiss" onClick={() => setDismissed(true)}>
        ×
      </button>
    </div>
  );
}

function resume(): void {
  for (const lane of lanes) lane.resume();
}

/** Opens files that are dropped anywhere on the page. */
export function DropZone(): JSX.Element | null {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listeners = new AbortController();
    const on = (type: "dragenter" | "dragleave" | "dragover" | "drop", handle: (files: File[]) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle([...event.dataTransfer.files]);
      };
      addEventListener(type, listener, { signal: listeners.signal });
    };
    // Each element that the pointer crosses is entered and left, so the page is left when the count is back at 0.
    on("dragenter", () => setDepth((entered) => entered + 1));
    on("dragleave", () => setDepth((entered) => Math.max(0, entered - 1)));
    on("dragover", () => undefined);
    on("drop", (files) => {
      setDepth(0);
      openFiles(files);
    });
    return () => listeners.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <div class="drop-zone">
      <strong>Drop to open</strong>
      .mlp, LP, MPS, JSON, CSV or .xlsx, alone or with its levels or aux file; gzipped too
    </div>
  );
}
