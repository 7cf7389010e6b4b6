import { Data, listOf, setOf, tupleOf, type Value } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import { MAX_DATA_DEPTH, MAX_INT } from "../../support/limits.js";
import { tagOf } from "../types/tags.js";
import { BUILTIN_TYPES, fieldTypes, resolved, type Type } from "../types/type.js";
import { Unreadable } from "./cells/cell.js";
import { notationReader } from "./cells/notations.js";
import { couldHaveLost, isConstructorName, lostValue } from "./lost.js";

const TOKEN = /"(?:\\.|[^"\\])*"|-?\d+(?:-\d\d-\d\d|[:.]\d+)|-?[\p{L}\p{M}\d_']+|\S/gu;

/** Reads a value as FMS prints it. There is no result if the text is not a value of that type. */
export function readPrinted(text: string, type: Type, allowsLost = false): Value | undefined {
  const reader = new PrintedReader(text.match(TOKEN) ?? [], allowsLost);
  try {
    const value = reader.value(type, 0);
    return reader.isDone() ? value : undefined;
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}

/** One error serves all failures. A table tries every cell, and a stack trace for each would take most of its time. */
const NOT_PRINTED = new SyntaxError();

function failToParse(): never {
  throw NOT_PRINTED;
}

class PrintedReader {
  private next = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly allowsLost: boolean,
  ) {}

  isDone(): boolean {
    return this.next === this.tokens.length;
  }

  value(wanted: Type, depth: number): Value {
    if (depth > MAX_DATA_DEPTH) failToParse();
    const type = resolved(wanted);
    const inner = (part: Type | undefined): Value => this.value(part ?? failToParse(), depth + 1);
    if (type.kind === "tuple") {
      const items = this.sequence("(", ")", (i) => inner(type.items[i]));
      return items.length === type.items.length ? tupleOf(items) : failToParse();
    }
    if (type.kind !== "named") failToParse();
    if (this.tokens[this.next] === "(") return this.sequence("(", ")", (i) => inner([type][i]))[0] ?? failToParse();
    if (type.declared === BUILTIN_TYPES.List) return listOf(this.sequence("[", "]", () => inner(at(type.args, 0))));
    if (type.declared === BUILTIN_TYPES.Set) return setOf(this.sequence("{", "}", () => inner(at(type.args, 0))));

    const token = this.tokens[this.next++] ?? failToParse();
    switch (type.declared) {
      case BUILTIN_TYPES.Int:
        return /^-?\d+$/.test(token) && Math.abs(Number(token)) <= MAX_INT ? Number(token) | 0 : failToParse();
      case BUILTIN_TYPES.Bool:
        return token === "true" || (token === "false" ? false : failToParse());
      case BUILTIN_TYPES.String:
        return token.startsWith('"') ? JSON.parse(token) : failToParse();
      default: {
        const notated = /^-?\d/.test(token) ? notationReader(type)?.({ text: token, kind: "number" }) : undefined;
        if (notated) return notated instanceof Unreadable ? failToParse() : notated;
        if (this.allowsLost && couldHaveLost(token, type.declared)) return lostValue(this.lostText(), type.declared);
        const ctor = type.declared.constructors.find(({ name }) => name === token) ?? failToParse();
        return new Data(tagOf(ctor), fieldTypes(ctor, type.args).map(inner));
      }
    }
  }

  /** The constructor that was just read, with its fields, whose types nobody knows any more. */
  private lostText(): string {
    const start = this.next - 1;
    for (let depth = 0; !this.isDone(); this.next++) {
      const token = at(this.tokens, this.next);
      const isAtom = isConstructorName(token) || /^(?:".|-?\d|true$|false$)/s.test(token);
      if ("([{".includes(token)) depth++;
      else if (depth === 0 && !isAtom) break;
      else if (")]}".includes(token)) depth--;
    }
    return this.tokens
      .slice(start, this.next)
      .reduce((text, token) => (/[([{]$/.test(text) || ",)]}".includes(token) ? text + token : `${text} ${token}`));
  }

  private sequence(open: string, close: string, item: (index: number) => Value): Value[] {
    const items: Value[] = [];
    this.expect(open);
    while (this.tokens[this.next] !== close) {
      if (items.length > 0) this.expect(",");
      items.push(item(items.length));
    }
    this.expect(close);
    return items;
  }

  private expect(token: string): void {
    if (this.tokens[this.next++] !== token) failToParse();
  }
}
