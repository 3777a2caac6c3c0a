import type { WritableFormat } from "@echelon-lp/formats";
import type { Output } from "../solver/tasks/index.js";
import { exportJob, fileLane, stem, whenEnded } from "./file-lane.js";
import { answerJob, exactJob, overrides } from "./jobs.js";
import { notice } from "./notice.js";
import { settings, workspace } from "./store.js";

/** Downloads the editor's text as it is. */
export function downloadText(): void {
  download(`${fileStem()}.mlp`, workspace.value.text);
}

/** Downloads the model, with the concessions that the sliders show. */
export function downloadModel(format: WritableFormat): void {
  const source = { text: workspace.value.text, relax: settings.value.relax };
  fileLane.start(exportJob, { source, format, fileName: `${fileStem()}.${format}`, concessions: overrides.value });
}

function saveExported({ text, aux, notes }: Output<"exportModel">): void {
  const fileName = exportJob.input?.fileName ?? "model";
  download(fileName, text);
  if (aux !== undefined) download(`${stem(fileName)}.aux`, aux);
  if (notes.length > 0)
    notice.value = { tone: "info", text: `Wrote ${fileName}, with these warnings:`, details: notes };
}

/** Downloads what `echelon solve --json` prints. */
export function downloadResult(): void {
  const { output, current } = exactJob.state.value;
  const result = { ...answerJob.value.state.value.output?.result, exact: current ? output : undefined };
  download(`${fileStem()}.result.json`, `${JSON.stringify(result, null, 2)}\n`);
}

function fileStem(): string {
  const { example, title } = workspace.value;
  return (
    example ??
    (stem(title)
      .replace(/[^\p{L}\p{N}_.]+/gu, "-")
      .slice(0, 60)
      .replace(/^[-.]+|[-.]+$/g, "") ||
      "model")
  );
}

function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  // The browser reads the blob after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

whenEnded(exportJob, saveExported, ({ message }) => {
  notice.value = { tone: "error", text: `Could not write the model: ${message}` };
});
