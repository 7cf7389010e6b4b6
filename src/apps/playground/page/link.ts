import type { Project, TextFile } from "../messages.js";

const PREFIX = "#model=";

const through = (data: BlobPart, stream: GenericTransformStream): Response =>
  new Response(new Blob([data]).stream().pipeThrough(stream));

/** The project goes after the `#`, which browsers do not send to the server. */
export async function fragmentFor(project: Project): Promise<string> {
  const bytes = new Uint8Array(await through(JSON.stringify(project), new CompressionStream("deflate")).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export const isLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

/** There is none if the link is damaged. */
export async function projectIn(fragment: string): Promise<Project | undefined> {
  const isFile = (file: Partial<TextFile>): boolean => typeof file.name === "string" && typeof file.text === "string";
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const files: Project = await through(
      Uint8Array.from(binary, (c) => c.charCodeAt(0)),
      new DecompressionStream("deflate"),
    ).json();
    return files.length > 0 && files.every(isFile) ? files : undefined;
  } catch {
    return undefined;
  }
}
