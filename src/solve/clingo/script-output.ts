import { unique } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { atomsOn } from "./atoms.js";
import { type Exit, linesOf, type Output } from "./solver.js";

// A script in a `.lp` file shares standard output with clingo's answers, and standard error with its messages.

export const RAISED = "*** A script has raised: ";

/** In the built-in clingo, an error in Lua is a crash. Only the hook for tracebacks sees its message, and prints it. */
const REDIRECTIONS: Readonly<Record<string, string>> = {
  lua: `#script (lua)
io.output(io.stderr)
io.stdout = io.stderr
function print(...)
  local items = table.pack(...)
  for i = 1, items.n do items[i] = tostring(items[i]) end
  io.stderr:write(table.concat(items, "\\t"), "\\n")
end
local traceback = debug.traceback
function debug.traceback(message, ...)
  if debug.getinfo(2, "S").what == "C" then io.stderr:write("\\n${RAISED}", tostring(message), "\\n") end
  return traceback(message, ...)
end
#end.`,
  python: `#script (python)
__import__("sys").stdout = __import__("sys").stderr
#end.`,
};

/** Scripts to run before the user's, which redirect what those print to standard error. */
export const redirectionsFor = (languages: readonly string[]): string[] =>
  unique(languages).flatMap((language) => REDIRECTIONS[language] ?? []);

/** Where the scripts' output ends on standard error, and clingo's error or the report of a crash begins. */
const FAILURE =
  /\n?^\*\*\* A script has raised: |\*\*\* (?:ERROR|Info|Warn) ?: \(|^(?:-|\/dev\/stdin):\d+:\d+\S*: error: |\n?^RuntimeError: (?:unreachable|Aborted)/m;

export const printedBy = ({ messages }: Exit): string => messages.slice(0, FAILURE.exec(messages)?.index);

const MARK = "@";
const HEADING = /Answer: \d+(?: \(Time: .*\))?$/;
const VERDICT = /^(?:(?:UN)?SATISFIABLE|OPTIMUM FOUND|UNKNOWN)$/;
const REMARK = /^(?:(?:py)?clingo version |Reading from |Solving\.\.\.$|Progression|Consequences)/;

/**
 * Hands what scripts print to `printed`, and gives clingo's answers and summary. The options must have `-V1`. A process that a
 * script starts cannot be redirected, so answers are known by their headings, and by a mark on each atom.
 */
export async function* runApartFromScripts(
  run: (options: readonly string[]) => Output,
  options: readonly string[],
  printed: (text: string) => void,
): Output {
  const verbose = [`--out-atomf=${MARK}%0`, ...options];
  const [others, outcome] = [[] as string[], {} as { exit?: Exit }];
  let previous: "heading" | "answer" | undefined;

  function answerOn(line: string): string[] {
    if (previous === "answer" && REMARK.test(line)) return [];
    const follows = previous;
    previous = HEADING.test(line) ? "heading" : undefined;
    if (follows === "answer" && line.startsWith("Optimization: ")) return [line];
    if (follows === "heading" && (line === "" || line.startsWith(MARK))) {
      previous = "answer";
      const atoms = atomsOn(line).map((atom) => atom.slice(MARK.length));
      return [atoms.join(" ")];
    }
    const rest = line.replace(HEADING, "");
    if (!REMARK.test(line) && (rest !== "" || !previous)) others.push(rest);
    return [];
  }

  for await (const lines of linesOf(run(verbose), (exit) => Object.assign(outcome, { exit })))
    yield lines.flatMap(answerOn);
  const verdict = others.findLastIndex((line) => VERDICT.test(line));
  yield others.splice(verdict < 0 ? others.length : verdict);
  const exit = defined(outcome.exit);
  printed([printedBy(exit), ...others.map((line) => `${line}\n`)].join(""));
  const isFailure = exit.code === undefined || exit.messages.includes("*** ERROR");
  return verdict < 0 && !isFailure ? reject("a script has ended clingo before it could answer") : exit;
}
