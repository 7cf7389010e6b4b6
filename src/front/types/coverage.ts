import { times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { quoted } from "../../support/report/wording.js";
import type { ExprOf, Literal, Name, Pattern } from "../syntax/tree.js";
import type { Constructor } from "./type.js";

/**
 * The head constructor of a value. `siblings` lists all heads of its type, except for Int and String, which have too
 * many.
 */
interface Head {
  readonly key: string;
  readonly arity: number;
  readonly siblings?: () => readonly Head[];
}

/** A pattern without its names. `undefined` matches anything. */
type Shape = { readonly head: Head; readonly parts: readonly Shape[] } | undefined;
type Row = readonly Shape[];
type Constructors = ReadonlyMap<Name, Constructor>;

const NIL: Head = { key: "[]", arity: 0, siblings: () => [NIL, CONS] };
const CONS: Head = { key: "...", arity: 2, siblings: () => [NIL, CONS] };
const tupleHead = (arity: number): Head => ({ key: "()", arity, siblings: () => [tupleHead(arity)] });
const literalHead = (value: Literal): Head => ({
  key: JSON.stringify(value),
  arity: 0,
  siblings: typeof value === "boolean" ? () => [false, true].map(literalHead) : undefined,
});
const constructorHead = ({ name, fields, of }: Constructor): Head => ({
  key: name,
  arity: fields.length,
  siblings: () => of.constructors.map(constructorHead),
});
const wildcards = (count: number): Shape[] => times(count, () => undefined);

export function checkCase({ arms, place }: ExprOf<"case">, constructors: Constructors, warn: Warn): void {
  const rows: Row[] = [];
  for (const { pattern } of arms) {
    const row = [shapeOf(pattern, constructors)];
    if (!unmatched(rows, row))
      warn(warning("this arm can never match", pattern.place, { hint: "the arms above it take all of its values" }));
    rows.push(row);
  }
  const missed = unmatched(rows, [undefined]);
  if (missed) {
    const keyword = { ...place, end: place.start + "case".length };
    reject(`this \`case\` has no arm for ${quoted(print(missed[0]))}`, keyword, {
      hint: "add an arm for it, or a last arm `_ -> …`",
    });
  }
}

export function checkIrrefutable(pattern: Pattern, constructors: Constructors): void {
  if (pattern.kind === "name") return;
  const missed = unmatched([[shapeOf(pattern, constructors)]], [undefined]);
  if (missed) {
    reject(`this pattern can fail: it does not match ${quoted(print(missed[0]))}`, pattern.place, {
      hint: "use a name here, and take it apart with `case`",
    });
  }
}

function shapeOf(pattern: Pattern, constructors: Constructors): Shape {
  const inner = (part: Pattern): Shape => shapeOf(part, constructors);
  switch (pattern.kind) {
    case "wildcard":
    case "name":
      return undefined;
    case "literal":
      return { head: literalHead(pattern.value), parts: [] };
    case "tuple":
      return { head: tupleHead(pattern.items.length), parts: pattern.items.map(inner) };
    case "constructor":
      return { head: constructorHead(defined(constructors.get(pattern.name))), parts: pattern.items.map(inner) };
    case "list":
      return pattern.items.reduceRight<Shape>(
        (rest, item) => ({ head: CONS, parts: [inner(item), rest] }),
        pattern.rest ? inner(pattern.rest) : { head: NIL, parts: [] },
      );
  }
}

/** Values that `row` matches and none of `rows` does, if there are any (Maranget's usefulness). */
function unmatched(rows: readonly Row[], row: Row): Row | undefined {
  if (row.length === 0) return rows.length === 0 ? [] : undefined;

  function within(head: Head): Row | undefined {
    const specialise = ([first, ...rest]: Row): Row[] =>
      first && first.head.key !== head.key ? [] : [[...(first?.parts ?? wildcards(head.arity)), ...rest]];
    const found = unmatched(rows.flatMap(specialise), at(specialise(row), 0));
    return found && [{ head, parts: found.slice(0, head.arity) }, ...found.slice(head.arity)];
  }

  if (row[0]) return within(row[0].head);
  const present = rows.flatMap(([first]) => first?.head ?? []);
  const absent = absentHead(present);
  if (present.length > 0 && !absent) {
    return defined(at(present, 0).siblings)().reduce<Row | undefined>(
      (found, head) => found ?? within(head),
      undefined,
    );
  }
  const found = unmatched(
    rows.filter(([first]) => !first).map((other) => other.slice(1)),
    row.slice(1),
  );
  return found && [absent && { head: absent, parts: wildcards(absent.arity) }, ...found];
}

function absentHead(present: readonly Head[]): Head | undefined {
  const [first] = present;
  if (!first) return undefined;
  const keys = new Set(present.map(({ key }) => key));
  const sample = (n: number): Head => literalHead(first.key.startsWith('"') ? "a".repeat(n) : n);
  return (first.siblings?.() ?? times(present.length + 1, sample)).find(({ key }) => !keys.has(key));
}

function print(shape: Shape, nested = false): string {
  if (!shape) return "_";
  const { head, parts } = shape;
  if (head.key === "()") return `(${parts.map((part) => print(part)).join(", ")})`;
  if (head === CONS) {
    const rest = print(parts[1]);
    return `[${print(parts[0])}${rest === "[]" ? "]" : rest === "_" ? ", ..._]" : `, ${rest.slice(1)}`}`;
  }
  const text = [head.key, ...parts.map((part) => print(part, true))].join(" ");
  return nested && parts.length > 0 ? `(${text})` : text;
}
