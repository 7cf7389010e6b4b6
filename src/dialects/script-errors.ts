import { isOutOfMemory } from "../solve/clingo/exit.js";
import { printedBy, RAISED } from "../solve/clingo/script-output.js";
import type { Exit } from "../solve/clingo/solver.js";
import { at } from "../support/invariant.js";
import { type Diagnostic, error } from "../support/report/diagnostic.js";
import type { Place } from "../support/report/source.js";
import type { Script } from "./includes.js";

/** The error with which a script has ended the run, if one has. `lineAt` finds a line of the text that clingo got. */
export function scriptError(
  exit: Exit,
  scripts: readonly Script[],
  lineAt: (line: number) => Place | undefined,
): Diagnostic | undefined {
  const [first] = scripts;
  const report = exit.messages.slice(printedBy(exit).length);
  if (!first || isOutOfMemory(exit)) return undefined;
  const failed = (reason: string, place = first.place): Diagnostic =>
    error(`the script fails: ${reason.trim()}`, { ...place, end: place.start });

  // Lua and Python both count lines from the `#script` line.
  const lua = /\[string "[^"]*?:(\d+):[^"]*"\]:(\d+): (.*)/.exec(report);
  if (lua) return failed(lua[3] ?? "", lineAt(Number(lua[1]) + Number(lua[2]) - 1));
  const frames = [...report.matchAll(/^ *File "(?:<(string|[^"]*?:(\d+):[^"]*)>|[^"]*)", line (\d+)/gm)];
  if (frames.length > 0) {
    const reason = /^ {0,2}[\w.]+(?::.*)?$/m.exec(report.slice(at(frames, -1).index))?.[0] ?? "an exception";
    // A wrong result, or a wrong number of arguments, is raised outside the script.
    const [, , start, line] = frames.findLast(([, script]) => script) ?? [];
    return failed(
      reason,
      !line ? undefined : start ? lineAt(Number(start) + Number(line) - 1) : lineIn(scripts, Number(line)),
    );
  }
  const other =
    report.split(RAISED)[1]?.split("\n")[0] ??
    /\*\*\* ERROR: .*(?:error calling|script failed).*\n(.*)/.exec(report)?.[1];
  if (other !== undefined) return failed(other);
  if (exit.code !== undefined || !report.includes("RuntimeError: unreachable")) return undefined;
  return {
    ...failed("the built-in clingo cannot say why"),
    hint: "it may have a syntax error, or catch an error; a native clingo (`--solver clingo`) can tell",
  };
}

/** Some builds of clingo do not say which script a line is in. That is clear only if there is one. */
function lineIn([only, other]: readonly Script[], line: number): Place | undefined {
  if (!only || other) return undefined;
  const { source, start } = only.place;
  const before = source.text.slice(start).split("\n", line - 1);
  return { ...only.place, start: before.reduce((offset, text) => offset + text.length + 1, start) };
}
