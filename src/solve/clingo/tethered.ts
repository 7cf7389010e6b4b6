import { type ChildProcess, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";

/**
 * The shell forks a watchdog and then execs the program. The watchdog reads a pipe that only this process holds, so it
 * wakes however this process ends, SIGKILL included. It then kills the program's whole process session.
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

/** The process gets a process session of its own, so that the terminal's Ctrl-C reaches only FMS. */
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
