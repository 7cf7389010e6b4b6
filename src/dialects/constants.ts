import { MAX_INT } from "../support/limits.js";
import { reject } from "../support/report/diagnostic.js";
import { positionOf } from "../support/report/source.js";
import type { StatementOf } from "./statements.js";
import { evaluated, isGround, mapTerm, number, type Term } from "./terms.js";

const MAXINT = "#maxint";

/** The values of `#const` and `#maxint`. */
export class Constants {
  private readonly values = new Map<string, Term>();
  /** Absent if neither the program, the command line nor the dialect sets it. */
  readonly maxint: number | undefined;

  /** `overrides` come from the command line, where `#maxint` goes without its `#`. */
  constructor(
    directives: readonly StatementOf<"constant">[],
    overrides: ReadonlyMap<string, Term>,
    defaultMaxint?: number,
  ) {
    for (const [name, value] of overrides) this.define(name === "maxint" ? MAXINT : name, value);
    const overridden = new Set(this.values.keys());
    for (const { name, value, place } of directives) {
      const first = directives.find((directive) => directive.name === name)?.place ?? place;
      if (first !== place) reject(`\`${name}\` is set twice`, place, { hint: `see line ${positionOf(first).line}` });
      if (!overridden.has(name)) this.define(name, value);
    }
    const declared = this.values.get(MAXINT);
    if (declared && !(declared.kind === "number" && declared.value >= 0))
      reject(`\`#maxint\` must be a number from 0 to ${MAX_INT}`, declared.place);
    this.maxint = declared ? evaluated(declared) : defaultMaxint;
  }

  /** Replaces a named constant by its value. It does not look inside a term: use it with `mapTerm`. */
  readonly resolve = (term: Term): Term => {
    if (term.kind !== "symbol" || term.args.length > 0) return term;
    const { name, place } = term;
    if (name !== MAXINT) return { ...(this.values.get(name) ?? term), place };
    return number(this.maxint ?? rejectWithoutMaxint(term), place);
  };

  private define(name: string, written: Term): void {
    if (!isGround(written)) reject("a constant can have no variables", written.place);
    const term = mapTerm(written, this.resolve);
    const value = evaluated(term);
    if (value !== undefined && Math.abs(value) > MAX_INT) reject(`${value} is too large`, term.place);
    this.values.set(name, value === undefined ? term : number(value, term.place));
  }
}

export function rejectWithoutMaxint({ place }: Pick<Term, "place">): never {
  reject("this needs to know the largest integer", place, {
    hint: "add `#maxint = 100.`, say, or run with `-D maxint=100`",
  });
}
