import type { Project } from "../project.js";
import { filesJson, fromBase64, parseDocument, readProject, toBase64, type Unreadable, VERSION } from "./format.js";

const PREFIX = "#model=";

const through = (data: BlobPart, stream: GenericTransformStream): Response =>
  new Response(new Blob([data]).stream().pipeThrough(stream));

/** The project goes after the `#`, which browsers do not send to the server. */
export async function fragmentFor(project: Project): Promise<string> {
  const json = JSON.stringify({ version: VERSION, files: filesJson(project) });
  const bytes = new Uint8Array(await through(json, new CompressionStream("deflate")).arrayBuffer());
  return PREFIX + toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export const isLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

export async function projectIn(fragment: string): Promise<Project | Unreadable> {
  try {
    const bytes = fromBase64(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const json = await through(bytes, new DecompressionStream("deflate")).text();
    return parseDocument(json, ({ files }) => readProject(files));
  } catch {
    return "damaged";
  }
}
