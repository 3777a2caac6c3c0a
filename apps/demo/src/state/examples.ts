import { readPreface } from "./preface.js";
import { newWorkspace, type Workspace } from "./workspace.js";

export interface Example {
  /** The file's name without its extension. */
  id: string;
  title: string;
  text: string;
}

const OPENING_EXAMPLE = "kaci-radjef";

const files = import.meta.glob<string>("../../../../examples/*.mlp", { query: "?raw", import: "default", eager: true });

/** The repository's examples, the paper's first. Each is called by its first comment line. */
export const examples: Example[] = Object.entries(files)
  .map(([path, text]) => {
    const id = path.slice(path.lastIndexOf("/") + 1, -".mlp".length);
    return { id, title: readPreface(text)?.title || id, text };
  })
  .sort((a, b) => Number(b.id === OPENING_EXAMPLE) - Number(a.id === OPENING_EXAMPLE));

export function exampleWorkspace({ id, title, text }: Example): Workspace {
  return { ...newWorkspace(title, text), example: id };
}
