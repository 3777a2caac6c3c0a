import type { WritableFormat } from "@echelon-lp/formats";
import { effect, untracked } from "@preact/signals";
import type { Job } from "../solver/job.js";
import { Lane } from "../solver/lane.js";
import type { Fault, Output, TaskName } from "../solver/protocol.js";
import type { Imported } from "../solver/tasks/files.js";
import { answerJob, exactJob, overrides } from "./jobs.js";
import { toFragment } from "./link.js";
import { notice } from "./notice.js";
import { openWorkspace, settings, workspace } from "./store.js";
import { newWorkspace } from "./workspace.js";

export const fileLane = new Lane();
const importJob = fileLane.add("importFiles", "Opening the file");
const exportJob = fileLane.add("exportModel", "Writing the file");

const FORMAT_NAMES: Record<string, string> = { mps: "MPS", lp: "LP", json: "JSON", yalps: "YALPS" };

/** Half of a pair, for those who open an MPS file and its aux file one after the other. */
let unpaired: { file: File; isAux: boolean } | undefined;

export function openFiles(files: File[], relax = false): void {
  if (files.length === 0) return;
  const partner = files.length === 1 && unpaired && isPair(files[0], unpaired) ? [unpaired.file] : [];
  fileLane.start(importJob, { files: [...files, ...partner], relax });
}

function isPair(file: File, other: { file: File; isAux: boolean }): boolean {
  return (
    file.name !== other.file.name &&
    stem(file.name) === stem(other.file.name) &&
    (other.isAux || /\.aux$/i.test(file.name))
  );
}

function stem(fileName: string): string {
  return fileName.replace(/(\.[a-z]{2,4})?(\.gz)?$/i, "");
}

function showImported(imported: Imported): void {
  const { file } = imported;
  if (imported.kind === "aux-alone") {
    unpaired = { file, isAux: true };
    const partner = imported.modelFile ?? "its MPS or LP file";
    notice.value = { tone: "info", text: `${file.name} is an aux file. Open it together with ${partner}.` };
    return;
  }
  const { text, converted, hadAux, warnings } = imported;
  unpaired = hadAux ? undefined : { file, isAux: false };
  // An aux file describes a Stackelberg game.
  openWorkspace(newWorkspace(file.name, text, hadAux ? { method: "stackelberg" } : {}));
  if (converted === undefined) return;
  const format = `${FORMAT_NAMES[converted] ?? converted}${hadAux ? " with an aux file" : ""}`;
  notice.value = {
    tone: "info",
    text: `Read ${file.name} as ${format}. The editor shows it as .mlp.`,
    details: warnings,
  };
}

function showImportFault({ message, file, line, column, excerpt, relaxable }: Fault): void {
  const files = importJob.input?.files ?? [];
  unpaired = undefined;
  const place = line === undefined ? "" : `, line ${line}${column === undefined ? "" : `, column ${column}`}`;
  notice.value = {
    tone: "error",
    text: file === undefined ? message : `Could not open ${file}${place}: ${message}`,
    excerpt,
    action: relaxable ? { label: "Drop integrality and open", run: () => openFiles(files, true) } : undefined,
  };
}

/** Downloads the editor's text as it is. */
export function downloadText(): void {
  download(`${fileStem()}.mlp`, workspace.value.text);
}

/** Downloads the model, with the concessions that the sliders show. */
export function downloadModel(format: WritableFormat): void {
  const source = { text: workspace.value.text, relax: settings.value.relax };
  fileLane.start(exportJob, { source, format, fileName: `${fileStem()}.${format}`, concessions: overrides.value });
}

function saveExported({ text, aux, losses }: Output<"exportModel">): void {
  const fileName = exportJob.input?.fileName ?? "model";
  download(fileName, text);
  if (aux !== undefined) download(`${stem(fileName)}.aux`, aux);
  if (losses.length === 0) return;
  notice.value = {
    tone: "info",
    text: `${fileName} differs from the model:`,
    details: losses.map(({ message }) => message),
  };
}

/** Downloads what `echelon solve --json` prints. */
export function downloadResult(): void {
  const { output, current } = exactJob.state.value;
  const result = { ...answerJob.value.state.value.output?.result, exact: current ? output : undefined };
  download(`${fileStem()}.result.json`, `${JSON.stringify(result, null, 2)}\n`);
}

export async function copyLink(): Promise<void> {
  const fragment = await toFragment(workspace.value);
  if (fragment === undefined) {
    notice.value = { tone: "error", text: "This model is too large for a link. Download it and send the file." };
    return;
  }
  const link = new URL(fragment, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    notice.value = { tone: "info", text: "Link copied. It holds the model and the settings; nothing was uploaded." };
  } catch {
    notice.value = { tone: "info", text: "Copy this link. It holds the model and the settings.", excerpt: link };
  }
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

function whenEnded<Name extends TaskName>(
  job: Job<Name>,
  done: (output: Output<Name>) => void,
  failed: (fault: Fault) => void,
): void {
  effect(() => {
    const { status, output, fault } = job.state.value;
    untracked(() => {
      if (status === "done" && output) done(output);
      if (status === "failed" && fault) failed(fault);
    });
  });
}

whenEnded(importJob, showImported, showImportFault);
whenEnded(exportJob, saveExported, ({ message }) => {
  notice.value = { tone: "error", text: `Could not write the model: ${message}` };
});
