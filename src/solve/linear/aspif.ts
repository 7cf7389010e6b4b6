import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { type Literal, type Term, unit } from "./rows.js";

/** The body holds if the weights of its true literals reach `least`. */
export interface GroundRule {
  readonly heads: readonly Literal[];
  readonly isChoice: boolean;
  readonly body: readonly Term[];
  readonly least: number;
}

/** What the relaxation needs of a ground program. To leave out any other statement only admits more answers. */
export interface GroundProgram {
  readonly atomCount: number;
  readonly rules: readonly GroundRule[];
  /** They can hold without a rule. */
  readonly externals: ReadonlySet<Literal>;
  /** From the highest level down. */
  readonly objectives: readonly (readonly Term[])[];
  /** Each text that is shown under just one condition, of one literal. */
  readonly shown: ReadonlyMap<string, Literal>;
}

const [RULE, MINIMIZE, OUTPUT, EXTERNAL, THEORY] = ["1", "2", "4", "5", "9"];

/** Reads the output of `clingo --mode=gringo`. It throws if that is not whole, or has atoms of a theory. */
export function readAspif(text: string): GroundProgram {
  const lines = text.trimEnd().split("\n");
  if (!lines[0]?.startsWith("asp 1 ") || lines.indexOf("0") !== lines.length - 1)
    throw new Error("not one step of aspif");
  const [rules, externals] = [[] as GroundRule[], new Set<Literal>()];
  const [levels, shown] = [new Map<number, Term[]>(), new Map<string, Literal>()];
  for (const line of lines) {
    const kind = line.slice(0, line.indexOf(" "));
    const numbers = kind === OUTPUT ? [] : line.split(" ").map(Number);
    if (kind === THEORY) throw new Error("a theory atom");
    if (kind === RULE) rules.push(ruleOf(numbers));
    if (kind === EXTERNAL) externals.add(at(numbers, 1));
    if (kind === MINIMIZE)
      levels.set(at(numbers, 1), remember(levels, at(numbers, 1), () => []).concat(termsOf(numbers, 3)));
    const [, name, literal] = (kind === OUTPUT && /^4 \d+ (.*) 1 (-?\d+)$/.exec(line)) || [];
    if (name !== undefined) shown.set(name, shown.has(name) ? 0 : Number(literal));
  }
  const objectives = [...levels].sort(([a], [b]) => b - a).map(([, terms]) => terms);
  let atomCount = 0;
  function note(literal: Literal): void {
    atomCount = Math.max(atomCount, Math.abs(literal));
  }
  for (const terms of [...objectives, ...rules.map(({ body }) => body)]) for (const { literal } of terms) note(literal);
  for (const literals of [externals, shown.values(), ...rules.map(({ heads }) => heads)])
    for (const each of literals) note(each);
  return { atomCount, rules, externals, objectives, shown: new Map([...shown].filter(([, literal]) => literal !== 0)) };
}

/** `1 choice count heads… 0 count literals…`, or with weights `1 choice count heads… 1 least count pairs…`. */
function ruleOf(numbers: readonly number[]): GroundRule {
  const end = 3 + at(numbers, 2);
  const hasWeights = numbers[end] === 1;
  const body = hasWeights ? termsOf(numbers, end + 3) : numbers.slice(end + 2).map(unit);
  return { heads: numbers.slice(3, end), isChoice: numbers[1] === 1, body, least: at(numbers, end + 1) };
}

function termsOf(numbers: readonly number[], start: number): Term[] {
  const terms: Term[] = [];
  for (let i = start; i < numbers.length; i += 2) terms.push({ literal: at(numbers, i), weight: at(numbers, i + 1) });
  return terms;
}
