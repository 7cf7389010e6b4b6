import { equal, type Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { outputsOf } from "../terms/tables.js";
import { guardedIn, operands, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { reaches, spells } from "./binary.js";
import { FALSE, type Gates, TRUE, type Wire } from "./gates.js";
import type { Ranges } from "./ranges.js";
import { sumAtLeast, sumEquals } from "./sums.js";
import { tableAtLeast, tableEquals } from "./tables.js";
import type { Usage } from "./usage.js";
import { binaryOf } from "./wide.js";

/** Deeper than this, a literal is finished later, so that a long chain of states needs no deep stack. */
const MAX_DEPTH = 150;

/** The gates for what can be asked of a term. Each is built when it is first asked for, so the rest never are. */
export class Literals {
  /** By the id of a constant, and by level. */
  readonly ofValues = new Map<Term, Map<number, Wire>>();
  readonly ofLevels = new Map<Term, Map<number, Wire>>();
  /** By id, how many inputs the gates of each term have. */
  readonly costs = new Map<number, number>();
  private readonly firstValues = new Map<Term, Wire>();
  private readonly conditions = new Map<Term, Wire>();
  private readonly unfinished: (() => void)[] = [];
  private depth = 0;
  private attributed = 0;

  constructor(
    readonly terms: Terms,
    readonly gates: Gates,
    readonly ranges: Ranges,
    readonly usage: Usage,
  ) {}

  finish(): void {
    for (let next = this.unfinished.pop(); next; next = this.unfinished.pop()) next();
  }

  holds(term: Term): Wire {
    if (term.op === "constant" || term.op === "nothing") return term === this.terms.true ? TRUE : FALSE;
    if (term.op === "not") return -this.holds(operands(term)[0]);
    return remember(this.conditions, term, () => this.built(term, () => this.condition(term)));
  }

  equals(term: Term, value: Value): Wire {
    const [inner] = operands(term);
    if (term.sort === "bool") return value ? this.holds(term) : -this.holds(term);
    if (term.op === "constant" || term.op === "nothing")
      return term.op === "constant" && equal(term.value, value) ? TRUE : FALSE;
    if (term.op === "affine") {
      const quotient = ((value as number) - term.offset) / term.by;
      return Number.isInteger(quotient) ? this.equals(inner, quotient + 0) : FALSE;
    }
    if (term.sort === "int") {
      const { low, high } = this.ranges.of(term);
      if ((value as number) < low || (value as number) > high) return FALSE;
      if (term.op === "within") return this.equals(inner, value);
    }
    if (this.usage.isBinary(term)) {
      const { origin, bits } = binaryOf(this, term);
      return spells(this.gates, bits, (value as number) - origin);
    }
    const values = this.ranges.listed(term);
    const { id } = this.terms.constant(value);
    if (values && !this.idsOf(values).has(id)) return FALSE;
    if (values?.length === 1) return TRUE;
    if (values?.length === 2 && equal(at(values, 0), value)) return -this.equals(term, at(values, 1));
    if (values?.length === 2 && term.sort === "int" && !this.usage.isByValues(term))
      return this.atLeast(term, value as number);
    return remember(
      remember(this.ofValues, term, () => new Map()),
      id,
      () => this.built(term, () => this.value(term, value)),
    );
  }

  hasFirstOrNoValue(root: Term): Wire {
    return remember(this.firstValues, root, () => {
      const [first = FALSE, ...others] = outputsOf(root).map((value) => this.equals(root, defined(value)));
      return this.gates.or([first, -this.gates.or(others)]);
    });
  }

  atLeast(term: Term, wanted: number): Wire {
    const [{ low, high }, [inner]] = [this.ranges.of(term), operands(term)];
    if (term.op === "nothing") return FALSE;
    if (wanted <= low || wanted > high) return wanted <= low ? TRUE : FALSE;
    if (term.op === "within") return this.atLeast(inner, wanted);
    if (term.op === "affine") return this.scaledAtLeast(inner, term.by, wanted - term.offset);
    if (this.usage.isBinary(term)) return this.structuralAtLeast(term, wanted);
    const values = this.ranges.listed(term) as readonly number[] | undefined;
    const position = values ? firstFrom(values, wanted) : undefined;
    if (position === 0 || (values && position === values.length)) return position === 0 ? TRUE : FALSE;
    const level = values?.[position ?? 0] ?? wanted;
    return remember(
      remember(this.ofLevels, term, () => new Map()),
      level,
      () =>
        this.built(term, () =>
          values && this.hasValueLiterals(term)
            ? this.gates.or([this.equals(term, level), this.atLeast(term, level + 1)])
            : this.structuralAtLeast(term, level),
        ),
    );
  }

  /** `by * term >= level`. */
  scaledAtLeast(term: Term, by: number, level: number): Wire {
    return by > 0 ? this.atLeast(term, Math.ceil(level / by) + 0) : -this.atLeast(term, Math.floor(level / by) + 1);
  }

  /** From the term's operands, whatever is required of the term itself. */
  structuralAtLeast(term: Term, level: number): Wire {
    const { low, high } = this.ranges.structural(term);
    if (level <= low || level > high) return level <= low ? TRUE : FALSE;
    if (this.usage.isBinary(term)) {
      const { origin, bits } = binaryOf(this, term);
      return reaches(this.gates, bits, level - origin);
    }
    switch (term.op) {
      case "choice":
        return this.chosen(term, (option) => this.atLeast(option, level));
      case "max":
        return this.gates.or(term.args.map((arg) => this.atLeast(arg, level)));
      case "sum":
        return sumAtLeast(this, term, level);
      case "table":
        return tableAtLeast(this, term, level);
      case "pending":
        return this.atLeast(defined(term.target), level);
      default:
        throw new Error(`a ${term.op} has no order literals of its own`);
    }
  }

  /** Whether its literals for values are built from those of its operands, and not from its own order literals. */
  hasValueLiterals(term: Term): boolean {
    if (term.op === "max" || this.usage.isBinary(term) || (term.op === "pending" && term.sort === "int")) return false;
    return term.sort !== "int" || (this.usage.isByValues(term) && (term.op !== "sum" || this.usage.isPaired(term)));
  }

  private readonly valueIds = new Map<readonly Value[], Set<number>>();

  private idsOf(values: readonly Value[]): ReadonlySet<number> {
    return remember(this.valueIds, values, () => new Set(values.map((value) => this.terms.constant(value).id)));
  }

  private built(term: Term, build: () => Wire): Wire {
    if (term.op !== "pending" && this.depth < MAX_DEPTH) return this.charged(term, build);
    const wire = this.gates.open();
    this.unfinished.push(() => this.gates.connect(wire, this.charged(term, build)));
    return wire;
  }

  /** Counts the gates that are built as the term's. */
  charged<T>({ id }: Term, build: () => T): T {
    const before = this.gates.size - this.attributed;
    this.depth++;
    const result = build();
    this.depth--;
    const cost = this.gates.size - this.attributed - before;
    this.attributed += cost;
    this.costs.set(id, (this.costs.get(id) ?? 0) + cost);
    return result;
  }

  private condition(term: Term): Wire {
    const { gates } = this;
    const [a, b] = operands(term);
    switch (term.op) {
      case "read":
        return gates.input({ unknown: term.unknown, key: term.key, value: true });
      case "holds":
        return gates.input({ unknown: term.unknown, key: term.key, value: term.element });
      case "and":
      case "or": {
        const wires: Wire[] = [];
        for (const arg of term.args) {
          wires.push(this.holds(arg));
          if (wires.at(-1) === (term.op === "or" ? TRUE : FALSE)) break;
        }
        return gates[term.op](wires);
      }
      case "same":
        return gates.or(
          this.ranges.valuesOf(a).map((value) => this.both(this.equals(b, value), () => this.equals(a, value))),
        );
      case "choice":
        return this.chosen(term, (option) => this.holds(option));
      case "equals":
        return this.equals(a, term.value);
      case "atLeast":
        return this.atLeast(a, term.level);
      case "table":
        return tableEquals(this, term, true);
      case "pending":
        return this.holds(defined(term.target));
      default:
        throw new Error(`a ${term.op} is no condition`);
    }
  }

  private value(term: Term, value: Value): Wire {
    if (term.op === "read") return this.gates.input({ unknown: term.unknown, key: term.key, value });
    if (term.op === "table") return tableEquals(this, term, value);
    if (term.op === "choice" && (this.hasValueLiterals(term) || !this.ofLevels.has(term)))
      return this.chosen(term, (option) => this.equals(option, value));
    if (term.op === "sum" && this.hasValueLiterals(term)) return sumEquals(this, term, value as number);
    if (term.op === "pending" && term.sort !== "int") return this.equals(defined(term.target), value);
    return this.gates.and([this.atLeast(term, value as number), -this.atLeast(term, (value as number) + 1)]);
  }

  /** The second is not built if the first is false. */
  both(first: Wire, second: () => Wire): Wire {
    return first === FALSE ? FALSE : this.gates.and([first, second()]);
  }

  /** That the option which is taken passes the test. One of two options needs no guard if the other surely passes. */
  private chosen(choice: Term, test: (option: Term) => Wire): Wire {
    const options = guardedIn(choice).map(({ guard, term }) => ({ guard, passes: test(term) }));
    if (options.every(({ passes }) => passes === at(options, 0).passes)) return at(options, 0).passes;
    const isUnguarded = options.length === 2 && options.some(({ passes }) => passes === TRUE);
    return this.gates.or(
      options.map(({ guard, passes }) =>
        isUnguarded && passes !== TRUE ? passes : this.both(passes, () => this.holds(guard)),
      ),
    );
  }
}

/** The position of the first value that is at least the level. */
function firstFrom(values: readonly number[], level: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((values[middle] as number) < level) low = middle + 1;
    else high = middle;
  }
  return low;
}
