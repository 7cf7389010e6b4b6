import { fstatSync, writeFileSync } from "node:fs";

type StandardStream = typeof process.stdout | typeof process.stderr;

// Each write reports its failure to its caller, so the streams' error events are ignored.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** Gives the error, if not all of the text could be written. */
export async function write(stream: StandardStream, text: string): Promise<NodeJS.ErrnoException | undefined> {
  if (text === "") return undefined;
  try {
    if (!fstatSync(stream.fd).isFile())
      return await new Promise((done) => stream.write(text, (failure) => done(failure ?? undefined)));
    // Node's file stream does not notice a partial write to a full disk, so files are written directly.
    writeFileSync(stream.fd, text);
    return undefined;
  } catch (thrown) {
    return thrown as NodeJS.ErrnoException;
  }
}
