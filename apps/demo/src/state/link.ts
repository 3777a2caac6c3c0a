import { parseWorkspace, type Workspace } from "./workspace.js";

/** A link keeps its model in the fragment, which browsers send to no server: deflated JSON in base64url. */
const PREFIX = "#model=";

/** Chromium refuses addresses above 2 MB, and Firefox above 1 MB. */
const MAX_LINK_LENGTH = 1_000_000;

/** Far above what a real model of that link length unpacks to, and small enough for any browser to hold. */
const MAX_UNPACKED_BYTES = 32_000_000;

/** The fragment that carries a workspace, or `undefined` where it would be too long for a browser. */
export async function toFragment({ title, text, settings }: Workspace): Promise<string | undefined> {
  const json = new Blob([JSON.stringify({ title, text, settings })]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  if ((packed.byteLength * 4) / 3 > MAX_LINK_LENGTH) return undefined;
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function carriesModel(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** The workspace in a fragment, or `undefined` where the fragment is damaged or unpacks beyond the limit. */
export async function fromFragment(fragment: string): Promise<Workspace | undefined> {
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(sizeLimit());
    const { title, text, settings } = await new Response(unpacked).json();
    return parseWorkspace({ title, text, settings });
  } catch {
    return undefined;
  }
}

function sizeLimit(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES) controller.error(new RangeError("The link unpacks to too much"));
      else controller.enqueue(chunk);
    },
  });
}
