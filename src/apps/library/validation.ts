import { MAX_DIFFER } from "../../support/limits.js";
import { type Warn, warning } from "../../support/report/diagnostic.js";
import { didYouMean, listed, quoted } from "../../support/report/wording.js";
import { Expression } from "./expression.js";
import type { ExplainOptions, ModelOptions, SolveOptions } from "./options.js";

// A caller in JavaScript has no type checker, and a misspelt `assume` would give the answer to another question.

type Name = keyof (ModelOptions & SolveOptions & ExplainOptions);

const OF_MODEL = ["data", "files", "header", "imports", "file", "plain", "assume"] as const;
const OF_QUESTION = ["assume", "timeLimit", "signal"] as const;
const OF_SEARCH = [...OF_QUESTION, "limit", "onImprovement", "breakdown", "near", "start", "differ"] as const;

const TAKEN = {
  compile: OF_MODEL,
  solve: [...OF_MODEL, ...OF_SEARCH],
  solutions: OF_SEARCH,
  explain: [...OF_QUESTION, "relax"],
  consequences: OF_QUESTION,
  prove: [...OF_QUESTION, "limit", "breakdown"],
} as const satisfies Record<string, readonly Name[]>;

/** Gives the value to work with, or throws. */
type Rule = (value: unknown, name: string) => unknown;

const rule =
  (Mistake: ErrorConstructor, wanted: string, suits: (value: unknown) => boolean): Rule =>
  (value, name) => {
    if (suits(value)) return value;
    throw new Mistake(`${name} must be ${wanted}`);
  };

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isCode = (value: unknown): boolean => typeof value === "string" || value instanceof Expression;
const isCount = (value: unknown, most: number): boolean =>
  typeof value === "number" && value >= 1 && value <= most && Math.floor(value) === value;

const anObject = rule(TypeError, "an object", (value) => isObject(value) && !(value instanceof Promise));

/** @throws {TypeError} unless the value has members. */
export const requireObject = (value: unknown, name: string): object =>
  value instanceof Map ? Object.fromEntries(value) : (anObject(value, name) as object);

export const requireCode = rule(TypeError, "a string or an `fms` expression", isCode);
export const requireSource = rule(
  TypeError,
  "the model's text or bytes",
  (value) => isCode(value) || ArrayBuffer.isView(value) || value instanceof String,
);

const RULES: Partial<Record<Name, Rule>> = {
  data: requireObject,
  files: requireObject,
  imports: requireObject,
  near: requireObject,
  start: requireObject,
  assume: rule(TypeError, "a string, an `fms` expression, or an array of them", (value) =>
    [value].flat().every(isCode),
  ),
  signal: rule(TypeError, "an AbortSignal", (value) => isObject(value) && "addEventListener" in value),
  onImprovement: rule(TypeError, "a function", (value) => typeof value === "function"),
  limit: rule(RangeError, "a whole number from 1", (value) => isCount(value, Infinity)),
  timeLimit: rule(RangeError, "a number of seconds from 0", (value) => Number(value) >= 0),
  differ: rule(RangeError, `a whole number from 1 to ${MAX_DIFFER}`, (value) => isCount(value, MAX_DIFFER)),
  relax: rule(RangeError, '"assumptions" or "labelled"', (value) => value === "assumptions" || value === "labelled"),
};

/**
 * The options that the call takes. `null` counts as left out, and so does `false` where it is no value.
 * @param warn hears of other options. Without it they are refused.
 * @throws {TypeError | RangeError} for an option that makes no sense.
 */
export function validOptions<Options extends object>(call: keyof typeof TAKEN, given: Options, warn?: Warn): Options {
  // `sources.map(compile)` passes an index.
  if (warn && typeof given === "number") return validOptions(call, {} as Options);
  const [options, taken]: [object, readonly Name[]] = [requireObject(given ?? {}, "the options"), TAKEN[call]];
  const names = new Set<string>(taken);
  for (const [name, value] of Object.entries(options)) {
    if (names.has(name) || value === undefined) continue;
    const message = `${quoted(call)} has no option ${quoted(name)}`;
    const hint = didYouMean(name, names) ?? `it takes ${listed([...names].map(quoted))}`;
    if (!warn) throw new TypeError(`${message}; ${hint}`);
    warn(warning(`${message}, so it is ignored`, undefined, { hint }));
  }
  const members = taken.flatMap((name) => {
    const [value, check] = [Reflect.get(options, name), RULES[name]];
    if (value === undefined || value === null || (check && value === false)) return [];
    return [[name, check ? check(value, quoted(name)) : value]];
  });
  return Object.fromEntries(members);
}
