import type { AspText } from "../../asp/print.js";
import type { Output } from "../../asp/rules/rules.js";
import type { Symbols } from "../../asp/rules/symbols.js";
import { compose } from "../../asp/rules/terms.js";
import type { Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { Data, loneTag, setOf, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { atomsOn } from "../clingo/atoms.js";

/** An answer set in the model's terms. */
export interface Decoded {
  readonly assignment: Assignment;
  /** The shown values that were computed in ASP. */
  readonly computed: ReadonlyMap<string, Value>;
}

/** An atom of an answer set: the output that it belongs to, the arguments of an unknown there, and the value. */
export interface ShownAtom {
  readonly output: Output;
  readonly key: Value;
  readonly value: Value;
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
    const arity = output.kind === "unknown" ? output.unknown.arity : 0;
    return { output, key: arity === 1 ? at(args, 0) : tupleOf(args.slice(0, arity)), value: args[arity] ?? true };
  }

  return (line) => atomsOn(line).map((atom) => remember(atoms, atom, () => parse(atom)));
}

export function decoder(asp: AspText): (line: string) => Decoded {
  const [{ outputs }, read] = [asp, shownAtomReader(asp)];
  return (line) => {
    const groups = new Map([...outputs.values()].map((output) => [output, [] as ShownAtom[]]));
    for (const atom of read(line)) groups.get(atom.output)?.push(atom);
    const [assignment, computed] = [new Map<Unknown, ValueMap<Value>>(), new Map<string, Value>()];
    for (const [output, group] of groups) {
      if ("unknown" in output) assignment.set(output.unknown, choicesOf(output.unknown, group));
      else if (output.kind === "elements") computed.set(output.name, setOf(group.map(({ value }) => value)));
      else if (group.length === 1) computed.set(output.name, at(group, 0).value);
      else if (group.length > 1) throw new Error(`clingo gave ${output.name} several values`);
    }
    return { assignment, computed };
  };
}

function choicesOf({ choice, name }: Unknown, atoms: readonly ShownAtom[]): ValueMap<Value> {
  const choices = new ValueMap<Value>();
  if (choice === "subset") {
    const elements = new ValueMap<Value[]>();
    for (const { key, value } of atoms) remember(elements, key, () => []).push(value);
    for (const [key, values] of elements) choices.set(key, setOf(values));
    return choices;
  }
  for (const { key, value } of atoms) choices.set(key, value);
  if (choices.size < atoms.length) throw new Error(`clingo gave ${name} several values`);
  return choices;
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
