import type { WritableFormat } from "@echelon-lp/formats";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import logo from "../logo.svg";
import { downloadModel, downloadResult, downloadText } from "../state/downloads.js";
import { examples, exampleWorkspace } from "../state/examples.js";
import { answerJob, outline, overrides, readJob } from "../state/jobs.js";
import { notice } from "../state/notice.js";
import { openFiles } from "../state/open-files.js";
import { loadSaved } from "../state/storage.js";
import { copyLink, openWorkspace, savedModels, workspace } from "../state/store.js";
import { theme, toggleTheme } from "../state/theme.js";

export function Header(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <header class="top">
      <h1>
        <img src={logo} alt="" width="22" height="22" />
        Echelon
        <span class="tagline">multilevel linear programs, solved in your browser</span>
      </h1>
      <ModelMenu />
      <div class="actions">
        <button type="button" onClick={() => picker.current?.click()}>
          Open file
        </button>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget }) => {
            openFiles([...(currentTarget.files ?? [])]);
            // Otherwise the same file, once changed on disk, could not be opened again.
            currentTarget.value = "";
          }}
        />
        <DownloadMenu />
        <button type="button" onClick={copyLink}>
          Copy link
        </button>
      </div>
      <button
        type="button"
        class="theme"
        aria-label="Dark theme"
        aria-pressed={theme.value === "dark"}
        onClick={toggleTheme}
      >
        <span />
      </button>
    </header>
  );
}

function ModelMenu(): JSX.Element {
  const { id, example, title } = workspace.value;
  const saved = savedModels.value;
  const isListed = example !== undefined || saved.some((model) => model.id === id);
  return (
    <select
      class="models"
      aria-label="Examples and your models"
      value={example ?? id}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      <optgroup label="Examples">
        {examples.map((entry) => (
          <option key={entry.id} value={entry.id}>
            {entry.title}
          </option>
        ))}
      </optgroup>
      {(saved.length > 0 || !isListed) && (
        <optgroup label="Your models, kept in this browser">
          {!isListed && <option value={id}>{title}</option>}
          {saved.map((model) => (
            <option key={model.id} value={model.id}>
              {model.title} ·{" "}
              {new Date(model.savedAt).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" })}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}

async function choose(id: string): Promise<void> {
  const example = examples.find((entry) => entry.id === id);
  const next = example ? exampleWorkspace(example) : await loadSaved(id);
  if (next) openWorkspace(next);
  else notice.value = { tone: "error", text: "That model is no longer in this browser's storage." };
}

function DownloadMenu(): JSX.Element {
  const menu = useRef<HTMLDetailsElement>(null);
  const readable = readJob.state.value.current;
  const levels = outline.value?.levels.length ?? 0;
  const close = (): void => {
    menu.current?.removeAttribute("open");
    menu.current?.querySelector("summary")?.focus();
  };
  const item = (label: string, enabled: boolean, run: () => void): JSX.Element => (
    <button
      type="button"
      disabled={!enabled}
      onClick={() => {
        run();
        close();
      }}
    >
      {label}
    </button>
  );
  const model = (label: string, format: WritableFormat, enabled = true) =>
    item(label, readable && enabled, () => downloadModel(format));
  return (
    <details
      class="menu"
      ref={menu}
      onKeyDown={({ key }) => key === "Escape" && close()}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget as Node | null)) currentTarget.open = false;
      }}
    >
      <summary>Download</summary>
      <div tabIndex={-1}>
        {item("Result (.json)", readable && answerJob.value.state.value.current, downloadResult)}
        <hr />
        {item("Model as typed (.mlp)", true, downloadText)}
        {overrides.value.length > 0 && model("Model with the sliders’ concessions (.mlp)", "mlp")}
        {model("Model (.json)", "json")}
        {model(levels === 2 ? "Model (.mps and .aux)" : "Model (.mps)", "mps", levels <= 2)}
      </div>
    </details>
  );
}
