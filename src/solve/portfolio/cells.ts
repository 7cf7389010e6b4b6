import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { atomsOn, parseAtom } from "../clingo/atoms.js";
import type { Answer, Assumption } from "../session/question.js";
import { type Decisions, isEitherWay } from "./decisions.js";

/** One decision of an answer, which a neighbourhood keeps or frees as a whole. */
export interface Cell {
  readonly decisions: Decisions;
  /** The constants in its arguments, without the value, and with tuples opened up. */
  readonly key: readonly string[];
  readonly value?: string;
  /** They keep it as it is in the answer. */
  readonly assumptions: readonly Assumption[];
}

interface ParsedAtom {
  readonly name: string;
  /** For each argument, the constants in it. */
  readonly args: readonly (readonly string[])[];
}

function parse(atom: string): ParsedAtom {
  const { name, args } = parseAtom(atom);
  return { name, args: args.map((tokens) => tokens.filter((token) => !"(),".includes(token))) };
}

/** Gives the function that cuts an answer into cells. `listed` has all the atoms that may go either way. */
export function cellReader(all: readonly Decisions[], listed: string): (answer: Answer) => Cell[] {
  const byName = new Map(all.map((decisions) => [decisions.name, decisions]));
  const parsed = new Map<string, ParsedAtom>();
  const eitherWay = atomsOn(listed);
  const read = (atom: string): ParsedAtom => remember(parsed, atom, () => parse(atom));

  return ({ atoms, hidden = "" }) => {
    const holding = new Set(atomsOn(`${atoms} ${hidden}`));
    const cells = new Map<string, Cell>();
    for (const atom of new Set([...eitherWay, ...holding])) {
      const { name, args } = read(atom);
      const decisions = byName.get(name);
      if (!decisions) continue;
      const assumptions = [{ atom, holds: holding.has(atom) }];
      if (isEitherWay(decisions)) cells.set(atom, { decisions, key: args.flat(), assumptions });
      else if (decisions.base === undefined)
        cells.set(atom, { decisions, key: args.slice(0, -1).flat(), value: args.at(-1)?.join(), assumptions });
      else {
        const key = args.slice(0, -2).flat();
        const other = cells.get(`${name} ${key}`);
        const value = Number(other?.value ?? 0) + Number(at(args, -1)) * decisions.base ** Number(at(args, -2));
        assumptions.push(...(other?.assumptions ?? []));
        cells.set(`${name} ${key}`, { decisions, key, value: String(value), assumptions });
      }
    }
    return [...cells.values()];
  };
}
