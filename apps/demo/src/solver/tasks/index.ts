import { fetched, fetchGroup } from "../lazy.js";
import { compromise } from "./compromise.js";
import { projection } from "./projection.js";
import { read } from "./source.js";

export type { Convergence, Sample } from "./convergence.js";
export type { Imported } from "./files.js";
export type { RegionPicture } from "./projection.js";
export type { Solved } from "./solved.js";
export { fetchCodeFor, type ModelText, type Outline, type OutlineVariable } from "./source.js";
export type { FrontierPicture, SweepPicture } from "./trade-offs.js";

/** Opening a file tries several readers and expects some to fail, so none may be missing. */
async function files(): Promise<typeof import("./files.js")> {
  const chunk = await import("./files.js");
  await fetchGroup("readers");
  return chunk;
}

/** How a worker gets each task. Those that the first screen does not need are fetched when they first run. */
const loaders = {
  read: async () => read,
  compromise: async () => compromise,
  projection: async () => projection,
  balanced: async () => (await import("./balanced.js")).balanced,
  stackelberg: async () => (await import("./stackelberg.js")).stackelberg,
  exact: async () => (await import("./exact.js")).exact,
  frontier: async () => (await import("./trade-offs.js")).frontier,
  sweep: async () => (await import("./trade-offs.js")).sweep,
  convergence: async () => (await import("./convergence.js")).convergence,
  importFiles: async () => (await files()).importFiles,
  exportModel: async () => (await files()).exportModel,
};

/** All that a worker can be asked to do. Inputs and outputs are plain data. */
export type TaskName = keyof typeof loaders;
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof loaders)[Name]>>;
export type Input<Name extends TaskName> = Parameters<Task<Name>>[0];
export type Output<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;

export interface TaskRequest {
  task: TaskName;
  input: unknown;
}

export function fetchTask(name: TaskName): Promise<Task<TaskName>> {
  return fetched<Task<TaskName>>(loaders[name]());
}
