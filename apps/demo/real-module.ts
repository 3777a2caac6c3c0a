import type { Rollup } from "vite";

/** A plugin that stands in for a module reaches the module itself by adding this to its id. */
export const REAL = "?real";

export async function realExports(context: Rollup.PluginContext, id: string): Promise<string[]> {
  return (await context.load({ id: id + REAL })).exports ?? [];
}
