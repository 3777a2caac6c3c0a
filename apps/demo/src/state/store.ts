import type { Concession } from "@echelon-lp/multilevel";
import { computed, effect, signal } from "@preact/signals";
import { examples, exampleWorkspace } from "./examples.js";
import { carriesModel, fromFragment, toFragment } from "./link.js";
import { notice } from "./notice.js";
import { listSaved, restore, type SavedModel, save } from "./storage.js";
import type { Settings, Workspace } from "./workspace.js";

export const workspace = signal<Workspace>(exampleWorkspace(examples[0]));
export const settings = computed(() => workspace.value.settings);
export const savedModels = signal<SavedModel[]>([]);

/** The paper's rule may not concede a whole range, so its sliders end here. */
export const PAPER_MAX_PERCENT = 99;

/** Characters. Copying a longer text at every keystroke or slide would be felt, so it is saved after a pause. */
const SAVED_AT_ONCE = 200_000;
const SAVE_PAUSE_MS = 400;

export function setText(text: string): void {
  const { example, ...current } = workspace.value;
  workspace.value = {
    ...current,
    text,
    edited: true,
    title: example === undefined ? current.title : `${current.title} (edited)`,
  };
}

export function changeSettings(change: Partial<Settings>): void {
  workspace.value = { ...workspace.value, settings: { ...settings.value, ...change } };
}

export function setConcession(variable: string, concession: Concession): void {
  changeSettings({ concessions: [...new Map(settings.value.concessions).set(variable, concession)] });
}

export function setFloor(level: string, percent: number): void {
  changeSettings({ floors: [...new Map(settings.value.floors).set(level, percent)] });
}

export function setRule(rule: Settings["rule"]): void {
  const { allConcessions, concessions } = settings.value;
  const allowed = (given: Concession): Concession =>
    rule === "paper" && given === "100%" ? `${PAPER_MAX_PERCENT}%` : given;
  changeSettings({
    rule,
    allConcessions: allConcessions === undefined ? undefined : allowed(allConcessions),
    concessions: concessions.map(([variable, given]) => [variable, allowed(given)]),
  });
}

/** Shows another model. The one before stays among the saved models. */
export function openWorkspace(next: Workspace): void {
  notice.value = undefined;
  workspace.value = next;
}

/** Takes up a link or the work from before, and from then on saves every change. */
export async function startStore(): Promise<void> {
  workspace.value = (await restore().catch(() => undefined)) ?? workspace.value;
  await followLink();
  addEventListener("hashchange", followLink);
  let warned = false;
  const saveNow = (): void => {
    save(workspace.peek())
      .then(async () => {
        savedModels.value = await listSaved();
      })
      .catch(() => {
        if (warned) return;
        warned = true;
        notice.value = {
          tone: "error",
          text: "This browser does not let the page save. Download your model to keep it.",
        };
      });
  };
  effect(() => {
    if (workspace.value.text.length <= SAVED_AT_ONCE) return saveNow();
    const timer = setTimeout(saveNow, SAVE_PAUSE_MS);
    addEventListener("pagehide", saveNow);
    return () => {
      clearTimeout(timer);
      removeEventListener("pagehide", saveNow);
    };
  });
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

async function followLink(): Promise<void> {
  if (!carriesModel(location.hash)) return;
  const linked = await fromFragment(location.hash);
  // Left in the address, the link would replace the user's edits at the next reload.
  history.replaceState(null, "", location.pathname + location.search);
  if (linked === undefined) {
    notice.value = { tone: "error", text: "This link is damaged or cut short, so its model could not be opened." };
    return;
  }
  const example = examples.find(({ text }) => text === linked.text);
  openWorkspace({ ...linked, example: example?.id });
}
