import { times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { quoted } from "../../support/report/wording.js";
import type { ExprOf, Literal, Name, Pattern } from "../syntax/tree.js";
import type { Constructor } from "./type.js";

/** The outermost form of a value. `siblings` are all the forms of its type; Int and String have too many. */
interface Form {
  readonly key: string;
  readonly arity: number;
  readonly siblings?: () => readonly Form[];
}

/** A pattern without its names. `undefined` matches anything. */
type Shape = { readonly form: Form; readonly parts: readonly Shape[] } | undefined;
type Row = readonly Shape[];
type Constructors = ReadonlyMap<Name, Constructor>;

const NIL: Form = { key: "[]", arity: 0, siblings: () => [NIL, CONS] };
const CONS: Form = { key: "...", arity: 2, siblings: () => [NIL, CONS] };
const tupleForm = (arity: number): Form => ({ key: "()", arity, siblings: () => [tupleForm(arity)] });
const literalForm = (value: Literal): Form => ({
  key: JSON.stringify(value),
  arity: 0,
  siblings: typeof value === "boolean" ? () => [false, true].map(literalForm) : undefined,
});
const constructorForm = ({ name, fields, of }: Constructor): Form => ({
  key: name,
  arity: fields.length,
  siblings: () => of.constructors.map(constructorForm),
});
const anything = (count: number): Shape[] => times(count, () => undefined);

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
      return { form: literalForm(pattern.value), parts: [] };
    case "tuple":
      return { form: tupleForm(pattern.items.length), parts: pattern.items.map(inner) };
    case "constructor":
      return { form: constructorForm(defined(constructors.get(pattern.name))), parts: pattern.items.map(inner) };
    case "list":
      return pattern.items.reduceRight<Shape>(
        (rest, item) => ({ form: CONS, parts: [inner(item), rest] }),
        pattern.rest ? inner(pattern.rest) : { form: NIL, parts: [] },
      );
  }
}

/** Values that `row` matches and none of `rows` does, if there are any (Maranget's usefulness). */
function unmatched(rows: readonly Row[], row: Row): Row | undefined {
  if (row.length === 0) return rows.length === 0 ? [] : undefined;

  function within(form: Form): Row | undefined {
    const open = ([first, ...rest]: Row): Row[] =>
      first && first.form.key !== form.key ? [] : [[...(first?.parts ?? anything(form.arity)), ...rest]];
    const found = unmatched(rows.flatMap(open), at(open(row), 0));
    return found && [{ form, parts: found.slice(0, form.arity) }, ...found.slice(form.arity)];
  }

  if (row[0]) return within(row[0].form);
  const present = rows.flatMap(([first]) => first?.form ?? []);
  const absent = absentForm(present);
  if (present.length > 0 && !absent) {
    return defined(at(present, 0).siblings)().reduce<Row | undefined>(
      (found, form) => found ?? within(form),
      undefined,
    );
  }
  const found = unmatched(
    rows.filter(([first]) => !first).map((other) => other.slice(1)),
    row.slice(1),
  );
  return found && [absent && { form: absent, parts: anything(absent.arity) }, ...found];
}

function absentForm(present: readonly Form[]): Form | undefined {
  const [first] = present;
  if (!first) return undefined;
  const keys = new Set(present.map(({ key }) => key));
  const sample = (n: number): Form => literalForm(first.key.startsWith('"') ? "a".repeat(n) : n);
  return (first.siblings?.() ?? times(present.length + 1, sample)).find(({ key }) => !keys.has(key));
}

function print(shape: Shape, nested = false): string {
  if (!shape) return "_";
  const { form, parts } = shape;
  if (form.key === "()") return `(${parts.map((part) => print(part)).join(", ")})`;
  if (form === CONS) {
    const rest = print(parts[1]);
    return `[${print(parts[0])}${rest === "[]" ? "]" : rest === "_" ? ", ..._]" : `, ${rest.slice(1)}`}`;
  }
  const text = [form.key, ...parts.map((part) => print(part, true))].join(" ");
  return nested && parts.length > 0 ? `(${text})` : text;
}
