import { addToBacklog } from "../../support/backlog.js";
import type { Parent } from "../../support/workers/link.js";
import type { Opening } from "../session/dialogue.js";
import type { Task } from "../strategies/strategies.js";
import { type Exit, withMessage } from "./solver.js";

// Runs inside a worker, in Node or a browser.

export interface Job {
  /** The program for a single run, or the opening of a dialogue. */
  readonly input: string | Opening;
  readonly options: readonly string[];
  /** How much output has been sent and not yet taken, where threads can share memory. */
  readonly backlog?: Int32Array;
}

/** Lines of output, and at last the exit. */
export type Message = string | Exit;

/** The worker's link to the thread that started it. `next` gives a dialogue's next task, or word that there is none. */
export type Port = Pick<Parent<unknown, Message>, "post" | "next">;

interface Clingo {
  ccall(name: "run", result: "number", types: ["string", "string"], args: [string, string]): number;
  _memset(address: number, byte: number, count: number): number;
}

interface Streams {
  stdin(): number | null;
  print(line: string): void;
  /** By the byte, since a script's last line may have no end. */
  stderr(byte: number): void;
  /** For the runtime's own messages. */
  printErr(line: string): void;
}

/**
 * The module that clingo-wasm is built on. Its own `run` copies the program on to a 1 MB stack, and keeps all output.
 */
export type Start = (streams: Streams) => Promise<Clingo>;

/** What clingo is started with, and how it is then fed and heard. */
interface Driver extends Pick<Streams, "stdin" | "print"> {
  readonly main: string;
}

/** None of clingo's regular codes. */
const SCRIPT_EXIT = 64;
const MAX_BACKLOG = 1 << 18;
/** The heap ends at 2 GB, and a request that fails may be for a large part of that. */
const NEARLY_FULL = 1.25 * 2 ** 30;

/** Gives the function that carries out a job. */
export async function startClingo(start: Start): Promise<(job: Job, port: Port) => Promise<void>> {
  const idle: Streams = { stdin: () => null, print() {}, stderr() {}, printErr() {} };
  let streams = idle;
  const clingo = await start({
    stdin: () => streams.stdin(),
    print: (line) => streams.print(line),
    stderr: (byte) => streams.stderr(byte),
    printErr: (line) => streams.printErr(line),
  });

  return async ({ input, options, backlog }, port) => {
    const decoder = new TextDecoder();
    // An answer is sent at once, since the next may be long in coming. A ground program is sent in large batches.
    const batchSize = options.includes("--mode=gringo") ? MAX_BACKLOG / 4 : 0;
    let [unsent, messages] = ["", ""];

    /** A slow reader holds the search back, so that solutions do not pile up. */
    function send(): void {
      if (unsent) port.post(unsent);
      if (backlog) addToBacklog(backlog, unsent.length, MAX_BACKLOG);
      unsent = "";
    }

    function emit(line: string): void {
      unsent += `${line}\n`;
      if (unsent.length > batchSize) send();
    }

    try {
      const { main, ...driver } = typeof input === "string" ? plainRun(input, emit) : await bridged(input, emit, port);
      streams = {
        ...driver,
        stderr(byte) {
          messages = withMessage(messages, decoder.decode(Uint8Array.of(byte), { stream: true }));
        },
        printErr(line) {
          messages = withMessage(messages, `${line}\n`);
        },
      };
      const code = clingo.ccall("run", "number", ["string", "string"], [main, options.join(" ")]);
      send();
      port.post({ code, messages });
    } catch (thrown) {
      // A script can call `exit`. The instance is of no use after that, and no status says anything about the search.
      if ((thrown as Error | undefined)?.name === "ExitStatus") port.post({ code: SCRIPT_EXIT, messages });
      else {
        const heapIsFull = typeof input !== "string" && heapReaches(clingo, NEARLY_FULL);
        port.post({ code: undefined, messages: `${messages}\n${thrown}`, heapIsFull });
      }
    }
    streams = idle;
  };
}

/** The module does not export its memory, so this tries a write. Call it only on an instance that has crashed. */
function heapReaches(clingo: Clingo, address: number): boolean {
  try {
    clingo._memset(address, 0, 1);
    return true;
  } catch {
    return false;
  }
}

function plainRun(program: string, print: Streams["print"]): Driver {
  const bytes = new TextEncoder().encode(program);
  let position = 0;
  return { main: '#include "/dev/stdin".', stdin: () => bytes[position++] ?? null, print };
}

/**
 * The bridge prints an outcome before it reads again, and the dialogue answers at once. So a command is there by the
 * time it is read, and `null` ends the input only if the dialogue has none: otherwise it just ends one read.
 */
async function bridged(opening: Opening, emit: (line: string) => void, port: Port): Promise<Driver> {
  const [{ Dialogue }, { BRIDGE }] = await Promise.all([
    import("../session/dialogue.js"),
    import("../session/bridge.js"),
  ]);
  let [unread, bytes, position, hasEnded] = ["", new Uint8Array(), 0, false];
  function command(text: string): void {
    unread += text;
  }
  const dialogue = new Dialogue(opening, { command, emit });

  function stdin(): number | null {
    if (position < bytes.length) return bytes[position++] ?? null;
    while (!unread && dialogue.isIdle && !hasEnded) {
      const task = port.next?.() as Task | undefined;
      if (task) dialogue.assign(task);
      else hasEnded = true;
    }
    [bytes, position, unread] = [new TextEncoder().encode(unread), 0, ""];
    return bytes[position++] ?? null;
  }
  return { main: BRIDGE, stdin, print: (line) => dialogue.hear(line) };
}
