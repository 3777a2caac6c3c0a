import { createStore, del, get, set, update } from "idb-keyval";
import { parseWorkspace, type Workspace } from "./workspace.js";

/**
 * Work is kept twice. Session storage is written at once and belongs to one tab, so a reload finds the last keystroke,
 * but it holds only a few megabytes. IndexedDB holds any size and outlives the tab.
 */
const TAB_KEY = "echelon.workspace";
const TAB_ID_KEY = "echelon.workspace-id";
const LIST_KEY = "list";
const LAST_KEY = "last";

/** How many of the latest models are kept. Counted apart, so that looking through files never pushes out typed work. */
const KEPT = { edited: 50, opened: 10 };

export interface SavedModel {
  id: string;
  title: string;
  edited: boolean;
  /** In milliseconds since 1970. */
  savedAt: number;
}

const database = createStore("echelon", "models");

/** Saves a workspace as this tab's and, unless it is an unchanged example, among the user's models. */
export async function save(workspace: Workspace): Promise<void> {
  saveForTab(workspace);
  const { id, title, edited = false } = workspace;
  if (workspace.example !== undefined) return del(LAST_KEY, database);
  let dropped: SavedModel[] = [];
  const moveToFront = (list: SavedModel[] = []): SavedModel[] => {
    const ordered = [{ id, title, edited, savedAt: Date.now() }, ...list.filter((model) => model.id !== id)];
    dropped = ordered.filter((model) => model.edited === edited).slice(edited ? KEPT.edited : KEPT.opened);
    return ordered.filter((model) => !dropped.includes(model));
  };
  await Promise.all([
    set(modelKey(id), workspace, database),
    set(LAST_KEY, id, database),
    update(LIST_KEY, moveToFront, database),
  ]);
  await Promise.all(dropped.map((model) => del(modelKey(model.id), database)));
}

/** What this tab held before a reload; in a new tab, the model that the user last worked on. */
export async function restore(): Promise<Workspace | undefined> {
  const json = sessionStorage.getItem(TAB_KEY);
  if (json !== null) return parseWorkspace(JSON.parse(json));
  const id = sessionStorage.getItem(TAB_ID_KEY) ?? (await get<string>(LAST_KEY, database));
  return id === undefined ? undefined : loadSaved(id);
}

export async function loadSaved(id: string): Promise<Workspace | undefined> {
  return parseWorkspace(await get(modelKey(id), database));
}

/** The user's models, the latest first. */
export async function listSaved(): Promise<SavedModel[]> {
  return (await get<SavedModel[]>(LIST_KEY, database)) ?? [];
}

function saveForTab(workspace: Workspace): void {
  sessionStorage.setItem(TAB_ID_KEY, workspace.id);
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify(workspace));
  } catch {
    // Too large. An older copy must not stay, or a reload would prefer it to the one in IndexedDB.
    sessionStorage.removeItem(TAB_KEY);
  }
}

function modelKey(id: string): string {
  return `model:${id}`;
}
