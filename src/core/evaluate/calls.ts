import { at } from "../../support/invariant.js";
import { MAX_CALL_DEPTH, MAX_STEPS } from "../../support/limits.js";
import { exceed } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { plural, quoted } from "../../support/report/wording.js";
import type { Lambda } from "../core.js";
import { formatCall } from "../format.js";
import { CircularFailure } from "../primitives.js";
import { Closure, UNDECIDED, type Value } from "../value.js";
import { ValueMap } from "../value-map.js";

/** A function's free variables, then its arguments, then its locals. */
export type Frame = Value[];
export type Run = (frame: Frame) => Value;

export interface CompiledLambda {
  readonly lambda: Lambda;
  /** The number of free variables and parameters. */
  readonly width: number;
  run: Run;
  recursive: boolean;
  activations: number;
}

interface Call {
  readonly code: CompiledLambda;
  readonly key: Closure;
  readonly site: Place | undefined;
  state: "running" | "done" | "awaited" | "abandoned";
  value?: Value;
}

/** Recursion can hide behind closures, so a function with more nested activations than this counts as recursive. */
const MAX_UNTABLED_NESTING = 8;
/** How many recursive calls share the JavaScript stack. */
const STACK_SEGMENT = 64;
const MAX_TABLED_CALLS = 1_000_000;
/** Tabling a call takes as long as visiting this many elements. */
const STEPS_PER_CALL = 10;
const UNWIND = Symbol("unwind");

/**
 * Makes calls, and tables the recursive ones as the ASP translation does. The table detects a call that needs its own
 * value, and keeps deep recursion off the JavaScript stack: when the stack grows deep it is unwound, and the running
 * calls start again, innermost first. Evaluation is pure, so each restarted call finds its callee's value in the table.
 */
export class Calls {
  /** The innermost call in the user's own files. */
  site: Place | undefined;
  stepsLeft = MAX_STEPS;
  private table = new ValueMap<Call>();
  private evictAt = MAX_TABLED_CALLS;
  private running: Call[] = [];
  private segmentStart = 0;

  /** Charges steps to the budget, for the elements of a loop or for a recursive call. */
  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft >= 0) return;
    exceed(`evaluating this takes more than ${plural(MAX_STEPS, "step")}`, this.site, {
      hint: "look for a loop over a large set inside another; to search a set, make its element an unknown",
    });
  }

  reset(): void {
    this.stepsLeft = MAX_STEPS;
    if (this.table.size > 0) this.table = new ValueMap();
    this.evictAt = MAX_TABLED_CALLS;
  }

  call(code: CompiledLambda, frame: Frame): Value {
    if (code.recursive) return this.tabled(code, new Closure(code.lambda, frame));
    if (++code.activations > MAX_UNTABLED_NESTING) code.recursive = true;
    try {
      return code.run(frame);
    } finally {
      code.activations--;
    }
  }

  private tabled(code: CompiledLambda, key: Closure): Value {
    const earlier = this.table.get(key);
    if (earlier?.value !== undefined) return earlier.value;
    if (earlier?.state === "running") {
      if (key.hasUndecided) return UNDECIDED;
      throw new CircularFailure(
        `${describe(key)} needs its own value`,
        this.site,
        "the recursion comes back to the same arguments",
      );
    }
    this.spend(STEPS_PER_CALL);
    if (this.table.size > this.evictAt) this.evictFinished();
    const call: Call = { code, key, site: this.site, state: "running" };
    this.table.set(key, call);
    const depth = this.running.push(call);
    if (depth === 1) return this.trampoline();
    if (depth - this.segmentStart > STACK_SEGMENT) throw UNWIND;
    return this.finish(call, "done");
  }

  private finish(call: Call, state: Call["state"]): Value {
    call.value = call.code.run([...call.key.held]);
    call.state = state;
    this.running.pop();
    return call.value;
  }

  private trampoline(): Value {
    for (;;) {
      const call = at(this.running, -1);
      this.segmentStart = this.running.length;
      this.site = call.site;
      try {
        if (this.running.length > MAX_CALL_DEPTH) tooDeep(call);
        const value = this.finish(call, this.running.length > 1 ? "awaited" : "done");
        if (this.running.length === 0) return value;
      } catch (thrown) {
        if (thrown === UNWIND) continue;
        for (const unfinished of this.running) unfinished.state = "abandoned";
        this.running = [];
        throw thrown;
      }
    }
  }

  /**
   * Keeps the calls that are running, and those that an unwound caller awaits: without its callee's value, that caller
   * would restart for ever.
   */
  private evictFinished(): void {
    const kept = new ValueMap<Call>();
    for (const [key, call] of this.table) {
      if (this.running.length > 0 && (call.state === "running" || call.state === "awaited")) kept.set(key, call);
    }
    this.table = kept;
    this.evictAt = kept.size + MAX_TABLED_CALLS;
  }
}

function describe({ lambda, held }: Closure): string {
  return lambda.name ? quoted(formatCall(lambda.name, held.slice(-lambda.parameters.length))) : "this call";
}

function tooDeep({ key, site }: Call): never {
  const name = key.lambda.name ? quoted(key.lambda.name) : "a function";
  exceed(
    `the recursion of ${name} is more than ${plural(MAX_CALL_DEPTH, "call")} deep, and would run out of memory`,
    site,
    {
      hint: "does it reach its base case?",
    },
  );
}
