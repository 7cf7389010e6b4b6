import { type ChildProcess, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";

/**
 * The shell leaves a watchdog behind, and becomes the program. The watchdog waits on a pipe that only we hold, so it
 * wakes however we end, SIGKILL included. It then kills the whole session, with all that a wrapper script has started.
 */
const WATCHED = `(read _ <&3; pkill -KILL -s $$; kill -KILL 0) </dev/null >/dev/null 2>&1 &
exec "$0" "$@" 3<&-`;

/** What a shell exits with if it cannot start the program, or finds none. */
export const NOT_STARTED = [126, 127];

/** A process that does not outlive this one. */
export interface Tethered {
  readonly stdin: Writable;
  readonly stdout: Readable;
  readonly stderr: Readable;
  /** Settles once its output has been read to the end. */
  readonly ended: Promise<{ readonly code: number | null; readonly killer: string | null }>;
  /** Kills it, and all that it has started. */
  stop(): void;
}

/** In a session of its own, it does not get the terminal's Ctrl-C before we do. */
export function spawnTethered(program: string, args: readonly string[]): Tethered {
  // On Windows, Node itself ends its children when it ends.
  const child: ChildProcess =
    process.platform === "win32"
      ? spawn(program, args)
      : spawn("/bin/sh", ["-c", WATCHED, program, ...args], {
          detached: true,
          stdio: ["pipe", "pipe", "pipe", "pipe"],
        });
  const [stdin, stdout, stderr, tether] = child.stdio as [Writable, Readable, Readable, Readable?, ...unknown[]];
  function stop(): void {
    tether?.destroy();
    child.kill("SIGKILL");
  }
  // If it ends without reading, its exit says why.
  stdin.on("error", () => {});
  const exited: Tethered["ended"] = new Promise((resolve) => {
    child
      .on("exit", (code, killer) => resolve({ code, killer }))
      .on("error", () => resolve({ code: 127, killer: null }));
  });
  // A wrapper that ends by itself may have left a filter with output still to pass on.
  void exited.then(({ killer }) => killer && stop());
  const drained = [stdout, stderr].map((stream) => new Promise((resolve) => stream.on("close", resolve)));
  const ended = Promise.all(drained).then(() => exited);
  return { stdin, stdout, stderr, ended, stop };
}
