import { addToBacklog } from "../../support/backlog.js";
import { type Exit, withMessage } from "./solver.js";

// Runs inside a worker, in Node or a browser.

export interface Job {
  readonly program: string;
  readonly options: readonly string[];
  /** How much output has been sent and not yet taken, where threads can share memory. */
  readonly backlog?: Int32Array;
}

/** Lines of output, and at last the exit. */
export type Message = string | Exit;

interface Clingo {
  ccall(name: "run", result: "number", types: ["string", "string"], args: [string, string]): number;
}

interface Streams {
  stdin(): number | null;
  print(line: string): void;
  /** By the byte, since a script's last line may have no end. */
  stderr(byte: number): void;
  /** For the runtime's own messages. */
  printErr(line: string): void;
}

/** The module that clingo-wasm is built on. Its own `run` copies the program on to a 1 MB stack, and keeps all output. */
export type Start = (streams: Streams) => Promise<Clingo>;

/** None of clingo's regular codes. */
const SCRIPT_EXIT = 64;
const MAX_BACKLOG = 1 << 18;

/** Gives the function that carries out a job. */
export async function startClingo(start: Start): Promise<(job: Job, post: (message: Message) => void) => void> {
  const idle: Streams = { stdin: () => null, print() {}, stderr() {}, printErr() {} };
  let streams = idle;
  const clingo = await start({
    stdin: () => streams.stdin(),
    print: (line) => streams.print(line),
    stderr: (byte) => streams.stderr(byte),
    printErr: (line) => streams.printErr(line),
  });

  return ({ program, options, backlog }, post) => {
    const [input, decoder] = [new TextEncoder().encode(program), new TextDecoder()];
    // An answer is sent at once, since the next may be long in coming. A ground program is not.
    const batchSize = options.includes("--mode=gringo") ? MAX_BACKLOG / 4 : 0;
    let [position, unsent, messages] = [0, "", ""];

    /** A slow reader holds the search back, so that solutions do not pile up. */
    function send(): void {
      if (unsent) post(unsent);
      if (backlog) addToBacklog(backlog, unsent.length, MAX_BACKLOG);
      unsent = "";
    }

    streams = {
      stdin: () => input[position++] ?? null,
      print(line) {
        unsent += `${line}\n`;
        if (unsent.length > batchSize) send();
      },
      stderr(byte) {
        messages = withMessage(messages, decoder.decode(Uint8Array.of(byte), { stream: true }));
      },
      printErr(line) {
        messages = withMessage(messages, `${line}\n`);
      },
    };
    try {
      const code = clingo.ccall("run", "number", ["string", "string"], ['#include "/dev/stdin".', options.join(" ")]);
      send();
      post({ code, messages });
    } catch (thrown) {
      // A script can call `exit`. The instance is of no use after that, and no status says anything about the search.
      const isExit = (thrown as Error | undefined)?.name === "ExitStatus";
      post(isExit ? { code: SCRIPT_EXIT, messages } : { code: undefined, messages: `${messages}\n${thrown}` });
    }
    streams = idle;
  };
}
