import type { AspText } from "../../asp/print.js";
import type { Output } from "../../asp/representations/draft.js";
import type { Reading, Representation } from "../../asp/representations/representation.js";
import type { Symbols } from "../../asp/rules/symbols.js";
import { compose } from "../../asp/rules/terms.js";
import type { Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { Data, loneTag, setOf, tupleOf, UNIT, type Value } from "../../core/value.js";
import type { ValueMap } from "../../core/value-map.js";
import { remember, unique } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { atomsOn } from "../clingo/atoms.js";

/** An answer set in the model's terms. */
export interface Decoded {
  readonly assignment: Assignment;
  /** The shown values that were computed in ASP. */
  readonly computed: ReadonlyMap<string, Value>;
}

/** An atom of an answer set: the output that it belongs to, the arguments of an unknown there, and the value. */
export interface ShownAtom extends Reading {
  readonly output: Output;
}

// `Symbols` spells strings without quotes or escapes inside.
const TOKEN = /"[^"]*"|-?[\w']*\(|-?[\w']+|\)/g;

/** Reads the lines of atoms that clingo prints for one program. */
export function shownAtomReader({ outputs, symbols }: AspText): (line: string) => ShownAtom[] {
  const atoms = new Map<string, ShownAtom>();

  function parse(atom: string): ShownAtom {
    const [head = "", ...tokens] = atom.match(TOKEN) ?? [];
    const output = defined(outputs.get(head.replace("(", "")), `an output like ${atom}`);
    const args = valuesOf(tokens.slice(0, -1), symbols);
    if (output.kind === "unknown") return { output, ...output.representation.read(output.predicate, args) };
    return { output, key: output.kind === "pairs" ? at(args, 0) : UNIT, value: at(args, -1) };
  }

  return (line) => atomsOn(line).map((atom) => remember(atoms, atom, () => parse(atom)));
}

export function decoder(asp: AspText): (line: string) => Decoded {
  const read = shownAtomReader(asp);
  const subjectOf = (output: Output): Representation | Output =>
    output.kind === "unknown" ? output.representation : output;
  const subjects = unique([...asp.outputs.values()].map(subjectOf));
  return (line) => {
    const groups = new Map(subjects.map((subject) => [subject, [] as ShownAtom[]]));
    for (const atom of read(line)) groups.get(subjectOf(atom.output))?.push(atom);
    const [assignment, computed] = [new Map<Unknown, ValueMap<Value>>(), new Map<string, Value>()];
    for (const [subject, group] of groups) {
      if ("decode" in subject) assignment.set(subject.unknown, subject.decode(group));
      else if (subject.kind === "elements") computed.set(subject.name, setOf(group.map(({ value }) => value)));
      else if (subject.kind === "value" && group.length > 1)
        throw new Error(`clingo gave ${subject.name} several values`);
      else if (subject.kind === "value" && group.length === 1) computed.set(subject.name, at(group, 0).value);
    }
    return { assignment: asp.program.split?.restore(assignment) ?? assignment, computed };
  };
}

/** Terms can be very deep, so this keeps the unfinished ones on a stack and does not recurse. */
function valuesOf(tokens: readonly string[], symbols: Symbols): Value[] {
  const open = [{ name: "", args: [] as Value[], isNumbered: false }];

  function built(name: string, args: readonly Value[]): Value {
    if (name === "") return tupleOf(args);
    const tag = symbols.tags.get(name.replace("-", "")) ?? loneTag("symbol", name, args.length);
    at(open, -1).isNumbered = symbols.isNumbered(tag);
    return tag.arity === args.length ? compose(tag, args) : new Data(tag, args);
  }

  function finished(token: string): Value {
    if (token === ")") {
      const { name, args, isNumbered } = defined(open.pop());
      return isNumbered ? at(args, 1) : built(name, args);
    }
    if (token.startsWith('"')) return defined(symbols.strings.get(token.slice(1, -1)), `the string ${token}`);
    if (token === "true" || token === "false") return token === "true";
    return /^-?\d/.test(token) ? Number(token) : built(token, []);
  }

  for (const token of tokens) {
    if (token.endsWith("(")) open.push({ name: token.slice(0, -1), args: [], isNumbered: false });
    else {
      const value = finished(token);
      at(open, -1).args.push(value);
    }
  }
  return at(open, 0).args;
}
