import { findNodeAtLocation, getNodePath, type Node } from "#jsonc-parser";
import { formatCall } from "../../core/format.js";
import { requireSetSize } from "../../core/primitives.js";
import { Data, listOf, setOf, Table, type Tag, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { times, zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_INT, RANGE_OF_INT } from "../../support/limits.js";
import { reject } from "../../support/report/diagnostic.js";
import { MAX_ERRORS, Problems } from "../../support/report/problems.js";
import { type Source, textOf } from "../../support/report/source.js";
import { listed, listedBriefly, plural, quoted, shortened } from "../../support/report/wording.js";
import { tagOf } from "../types/tags.js";
import {
  BUILTIN_TYPES,
  type Constructor,
  fieldTypes,
  INT,
  isBuiltin,
  printType,
  resolved,
  type Type,
} from "../types/type.js";
import { Unreadable } from "./cells/cell.js";
import { readNotated } from "./cells/notations.js";
import { constructorHint } from "./constructors.js";
import { BLANK, type Entry, type ReadContext } from "./entry.js";
import { foreignAt } from "./foreign.js";
import { parseJson, placeIn } from "./json-syntax.js";
import { couldHaveLost, lostIn, lostValue } from "./lost.js";
import { readPrinted } from "./printed.js";

type Named = Type & { readonly kind: "named" };

export function jsonEntries(source: Source, root = parseJson(source)): Entry[] {
  if (root.type !== "object") {
    reject(`${source.file} must be an object with a member for each name`, placeIn(source, root), {
      hint: 'as in {"n": 8}',
    });
  }
  return membersOf(root).map(([key, node]) => ({
    name: key.value,
    place: placeIn(source, key),
    read: (type, context) => new JsonReader(source, context).cell(node, type, key.value),
  }));
}

function membersOf({ children = [] }: Node): [key: Node, value: Node][] {
  return children.map((member) => member.children as [Node, Node]);
}

/** Reads JSON at a type. The `name` parameters say what to call the value if it is a function. */
class JsonReader {
  constructor(
    private readonly source: Source,
    private readonly context: ReadContext,
  ) {}

  /** A whole value, or that of a function at a key. In a partial plan it may be `null`. */
  cell(node: Node, wanted: Type, name: string): Value {
    const type = resolved(wanted);
    const isBlank =
      this.context.isPartial && node.type === "null" && !(type.kind === "named" && type.declared.isOptional);
    return isBlank ? BLANK : this.value(node, type, name);
  }

  private value(node: Node, wanted: Type, name: string): Value {
    const type = resolved(wanted);
    if (this.source.pathAt && foreignAt(node)) this.mismatch(node, type);
    if (type.kind === "function") return this.table(node, type, name);
    if (type.kind === "tuple") return tupleOf(this.fields(node, type.items, type, name));
    if (type.kind === "variable") return this.value(node, INT, name);
    switch (type.declared) {
      case BUILTIN_TYPES.Int:
        if (!Number.isInteger(node.value))
          this.mismatch(
            node,
            type,
            node.type === "number" ? "an Int is a whole number; use the type Decimal, or a smaller unit" : undefined,
          );
        return Math.abs(node.value) <= MAX_INT ? node.value | 0 : this.mismatch(node, type, RANGE_OF_INT);
      case BUILTIN_TYPES.Bool:
        return node.type === "boolean" ? node.value : this.mismatch(node, type, "write true or false");
      case BUILTIN_TYPES.String:
        return node.type === "string" ? node.value : this.mismatch(node, type, "a string stands in double quotes");
      case BUILTIN_TYPES.List:
        return listOf(this.items(node, type, name));
      case BUILTIN_TYPES.Set:
        return setOf(this.items(node, type, name));
      default:
        if (type.declared.notation) return this.notated(node, type);
        return type.declared.isOptional ? this.optional(node, type, name) : this.data(node, type, name);
    }
  }

  private notated(node: Node, type: Type): Value {
    const value = readNotated(node.type === "number" || node.type === "string" ? node.value : "", type);
    return value instanceof Unreadable ? this.mismatch(node, type, value.hint) : value;
  }

  private optional(node: Node, type: Named, name: string): Value {
    const [nothing, just] = type.declared.constructors.map(tagOf) as [Tag, Tag];
    return node.type === "null"
      ? new Data(nothing, [])
      : new Data(just, [this.insideOptional(node, at(type.args, 0), name)]);
  }

  /** A `Maybe` directly inside another is written as a constructor. */
  private insideOptional(node: Node, wanted: Type, name: string): Value {
    const type = resolved(wanted);
    return type.kind === "named" && type.declared.isOptional
      ? this.data(node, type, name)
      : this.value(node, type, name);
  }

  private items(node: Node, type: Named, name: string): Value[] {
    const item = resolved(at(type.args, 0));
    if (node.type === "array") return this.each(node.children ?? [], (child) => this.value(child, item, name));
    const isPair = item.kind === "tuple" && item.items.length === 2;
    const members = isPair ? undefined : findNodeAtLocation(node, ["set"]);
    if (members?.type === "array" && node.children?.length === 1) return this.miniZincSet(members, item, name);
    if (node.type !== "object" || !isPair) this.mismatch(node, type, "write an array");
    return this.each(membersOf(node), ([key, child]) =>
      tupleOf([this.key(key, at(item.items, 0)), this.value(child, at(item.items, 1), name)]),
    );
  }

  /** MiniZinc writes a set as `{"set": [[1, 3], 7]}`, where a pair of integers is a range. */
  private miniZincSet({ children = [] }: Node, item: Type, name: string): Value[] {
    let size = 0;
    return children.flatMap((child) => {
      if (child.type !== "array" || !isBuiltin(item, "Int")) return [this.value(child, item, name)];
      const [low, high] = this.fields(child, [INT, INT], item, name) as [number, number];
      const length = Math.max(0, high - low + 1);
      size += length;
      requireSetSize(size, placeIn(this.source, child));
      return times(length, (i) => low + i);
    });
  }

  private fields(node: Node, types: readonly Type[], whole: Type, name: string): Value[] {
    if (node.type !== "array" || node.children?.length !== types.length)
      this.mismatch(node, whole, `write an array of ${plural(types.length, "item")}`);
    const isOptional = whole.kind === "named" && whole.declared.isOptional;
    return this.each(zip(node.children, types), ([child, type]) =>
      isOptional ? this.insideOptional(child, type, name) : this.value(child, type, name),
    );
  }

  private table(node: Node, type: Type & { kind: "function" }, name: string): Table {
    const from = resolved(type.from);
    const entries = new ValueMap<Value>();
    const enter = (key: Value, child: Node): void =>
      entries.set(key, this.cell(child, type.to, formatCall(name, [key])));
    if (node.type === "array" && from.kind === "named" && from.declared === BUILTIN_TYPES.Int) {
      this.each(node.children ?? [], (child, i) => enter(i + 1, child));
    } else if (node.type === "object") {
      this.each(membersOf(node), ([written, child]) => {
        const key = this.key(written, from);
        if (entries.has(key))
          reject(`${quoted(formatCall(name, [key]))} is given twice`, placeIn(this.source, written));
        enter(key, child);
      });
    } else
      this.mismatch(node, type, "write an object with a key for each argument or, for a function on 1..n, an array");
    return new Table(name, entries, setOf(entries.keys()));
  }

  private key(node: Node, wanted: Type): Value {
    const type = resolved(wanted);
    if (type.kind === "named" && type.declared === BUILTIN_TYPES.String) return node.value;
    const key =
      readPrinted(node.value, type, this.context.isPartial) ??
      this.mismatch(node, type, 'a key is a value as FMS prints it, such as "3", "(1, 2)" or "Red"');
    return this.context.isPartial ? this.noted(key, node) : key;
  }

  private noted(value: Value, node: Node): Value {
    for (const lost of lostIn(value)) this.context.onLost?.(lost, placeIn(this.source, node));
    return value;
  }

  private data(node: Node, type: Named, name: string): Value {
    const { constructors } = type.declared;
    const first = at(constructors, 0);
    if (first.fieldNames) return this.record(node, first, type, name);
    const [only, ...others] = node.type === "object" ? membersOf(node) : [];
    const [head, fields] = only && others.length === 0 ? only : [node, undefined];
    // MiniZinc writes a member of an enum as `{"e": "Red"}`.
    if (head.value === "e" && fields?.type === "string") return this.data(fields, type, name);
    if (this.context.isPartial && head.type === "string" && couldHaveLost(head.value, type.declared))
      return this.noted(lostValue(head.value, type.declared), head);
    const ctor = constructors.find((candidate) => candidate.name === head.value);
    if (!ctor) this.mismatch(head, type, constructorHint(String(head.value), type.declared));
    if (!fields && ctor.fields.length > 0)
      this.mismatch(node, type, `write {"${ctor.name}": […]} with its ${plural(ctor.fields.length, "field")}`);
    return new Data(tagOf(ctor), fields ? this.fields(fields, fieldTypes(ctor, type.args), type, name) : []);
  }

  /** Members that the record has no field for are ignored, like the extra columns of a table. */
  private record(node: Node, ctor: Constructor, type: Named, name: string): Value {
    const { fieldNames = [] } = ctor;
    if (node.type !== "object")
      this.mismatch(node, type, `write an object with ${listed(fieldNames.map((field) => `"${field}"`))}`);
    const members = membersOf(node);
    const fields = this.each(zip(fieldNames, fieldTypes(ctor, type.args)), ([field, fieldType]) => {
      const [member, duplicate] = members.filter(([key]) => key.value === field);
      if (duplicate) reject(`the field ${quoted(field)} is given twice`, placeIn(this.source, duplicate[0]));
      if (member) return this.value(member[1], fieldType, field);
      const found = listedBriefly(members.map(([key]) => `"${key.value}"`));
      return reject(
        `${pathTo(node)} in ${this.source.file} lacks the field ${quoted(field)}, of type ${printType(fieldType)}`,
        placeIn(this.source, node),
        {
          hint: found ? `it has ${found}` : `${quoted(name)} needs each field of ${ctor.name}`,
          path: this.source.pathAt && [...getNodePath(node), field],
        },
      );
    });
    return new Data(tagOf(ctor), fields);
  }

  /** Goes on after a mistake. A host program gets them all, since it may mark each in a form. */
  private each<Item, Result>(items: readonly Item[], read: (item: Item, index: number) => Result): Result[] {
    const results: Result[] = [];
    let problems: Problems | undefined;
    for (const [i, item] of items.entries()) {
      try {
        results.push(read(item, i));
      } catch (thrown) {
        problems ??= new Problems(this.source.pathAt ? Infinity : MAX_ERRORS);
        problems.add(thrown);
      }
    }
    problems?.settle();
    return results;
  }

  private mismatch(node: Node, type: Type, hint?: string): never {
    const place = placeIn(this.source, node);
    const found = foreignAt(node) ?? shortened(textOf(place).replace(/\s+/g, " "), 40);
    reject(`${pathTo(node)} in ${this.source.file} must be of type ${printType(type)}, but is ${found}`, place, {
      hint,
    });
  }
}

function pathTo(node: Node): string {
  const [name, ...steps] = getNodePath(node);
  return quoted(shortened(`${name}${steps.map((step) => `[${JSON.stringify(step)}]`).join("")}`, 80));
}
