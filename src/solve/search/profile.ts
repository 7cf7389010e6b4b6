import { printAsp } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import { atomsIn, definedBy, type Predicate, premisesOf, type Rule } from "../../asp/rules/rules.js";
import { remember, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { LimitError } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { rejectExit } from "../clingo/exit.js";
import { linesOf, type Solver } from "../clingo/solver.js";

export interface Measured {
  readonly place: Place | undefined;
  /** In literals. If grounding was stopped, this is the limit. */
  readonly size: number;
  readonly wasStopped: boolean;
}

const MAX_PROFILED_SIZE = 10_000_000;

/** The ground size of each statement, less that of the rules it reads. Each is ground apart, as some may not end. */
export async function* profile(program: AspProgram, solver: Solver): AsyncGenerator<Measured> {
  const definitions = new Map<Predicate | undefined, Rule[]>();
  for (const rule of program.rules) remember(definitions, definedBy(rule), () => []).push(rule);
  const sizes = new Map<string, Promise<number | undefined>>();
  function sizeOf(rules: readonly Rule[]): Promise<number | undefined> {
    const { text } = printAsp({ ...program, rules, statements: [] });
    return remember(sizes, text, () => groundSize(text, solver));
  }

  const places = unique([...program.rules.map(({ origin }) => origin), ...(program.statements ?? [])]);
  for (const place of places.sort((a, b) => (a?.start ?? -1) - (b?.start ?? -1))) {
    const own = program.rules.filter(({ origin }) => origin === place);
    const needed = [
      ...reachable(own, (rule) =>
        atomsIn(premisesOf(rule)).flatMap(({ predicate }) => definitions.get(predicate) ?? []),
      ),
    ];
    const whole = await sizeOf(needed);
    const size = whole && whole - ((await sizeOf(needed.filter(({ origin }) => origin !== place))) ?? 0);
    yield { place, size: size ?? MAX_PROFILED_SIZE, wasStopped: size === undefined };
  }
}

/** The number of literals in the ground program, facts aside. */
export async function groundSize(text: string, solver: Solver): Promise<number | undefined> {
  let size = 0;
  try {
    for await (const lines of linesOf(
      solver.run(text, ["--mode=gringo", "-Wnone"]),
      (exit) => exit.code === 0 || rejectExit(exit),
    )) {
      for (const line of lines) size += literalsIn(line);
      if (size > MAX_PROFILED_SIZE) return undefined;
    }
  } catch (thrown) {
    if (thrown instanceof LimitError) return undefined;
    throw thrown;
  }
  return size;
}

/** A line of aspif is a rule, `1 choice heads… weighted [bound] literals…`, or an objective, `2 priority literals…`. */
function literalsIn(line: string): number {
  const numbers = line.startsWith("1 ") || line.startsWith("2 ") ? line.split(" ").map(Number) : [];
  const [kind, isChoice, count = 0] = numbers;
  if (kind !== 1) return count;
  const body = numbers[numbers[3 + count] ? 5 + count : 4 + count] ?? 0;
  return !isChoice && count === 1 && body === 0 ? 0 : count + body;
}
