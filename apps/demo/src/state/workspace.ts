import type { Concession } from "@echelon-lp/multilevel";
import * as v from "valibot";

const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const percentage = v.custom<`${number}%`>((input) => typeof input === "string" && /^\d+(\.\d+)?%$/.test(input));
const concession: v.GenericSchema<Concession> = v.union([amount, percentage]);

const settingsSchema = v.object({
  method: v.optional(v.picklist(["compromise", "balanced", "stackelberg"]), "compromise"),
  rule: v.optional(v.picklist(["paper", "hold"]), "paper"),
  ties: v.optional(v.picklist(["resolve", "ignore"]), "resolve"),
  epsilon: v.optional(amount, 0),
  pessimistic: v.optional(v.boolean(), false),
  /** For the balanced method: by level name, the least share that it accepts, in percent. */
  floors: v.optional(v.array(v.tuple([v.string(), v.pipe(amount, v.maxValue(100))])), []),
  /** The balanced method starts from the Stackelberg outcome. */
  fromStackelberg: v.optional(v.boolean(), false),
  /** Seconds for a method that searches. */
  timeLimit: v.optional(v.pipe(v.number(), v.finite(), v.gtValue(0)), 10),
  /** Treat integer variables as continuous. */
  relax: v.optional(v.boolean(), false),
  exact: v.optional(v.boolean(), false),
  /** One concession for every variable of the upper levels, in place of the model's. */
  allConcessions: v.optional(concession),
  /** These override `allConcessions` and the model's. Pairs, so that `__proto__` is a name like any other. */
  concessions: v.optional(v.array(v.tuple([v.string(), concession])), []),
});

const workspaceSchema = v.object({
  id: v.optional(v.string(), newId),
  title: v.pipe(v.string(), v.maxLength(1000)),
  text: v.string(),
  settings: v.optional(settingsSchema, {}),
  /** The text was typed here, so it may exist nowhere else. */
  edited: v.optional(v.boolean()),
  /** The example whose text this still is. Anything else is the user's work, and is kept. */
  example: v.optional(v.string()),
});

export type Settings = v.InferOutput<typeof settingsSchema>;

/** All that the user has set: what a reload restores and a link carries. */
export type Workspace = v.InferOutput<typeof workspaceSchema>;

/** Checks data from a link or from storage, and fills in the settings that it leaves out. */
export function parseWorkspace(data: unknown): Workspace | undefined {
  const parsed = v.safeParse(workspaceSchema, data);
  return parsed.success ? parsed.output : undefined;
}

export function newWorkspace(title: string, text: string, settings: Partial<Settings> = {}): Workspace {
  return { id: newId(), title, text, settings: v.parse(settingsSchema, settings) };
}

/** `crypto.randomUUID` would do, but a page served over plain HTTP does not have it. */
function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}
