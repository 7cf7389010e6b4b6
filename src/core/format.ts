import { defined } from "../support/invariant.js";
import { printable, shortened } from "../support/report/wording.js";
import { formatNotation } from "./notation.js";
import { Data, itemsOf, SetValue, Table, type Tag, type Value } from "./value.js";

/** Text, or a value still to be written. */
export type Piece = string | { readonly value: Value };

/** Writes a value, given the layout of each part. It keeps its own stack, since values can be very deep. */
export function write(root: Value, layout: (value: Value) => string | readonly Piece[]): string {
  let text = "";
  const pending: Piece[] = [{ value: root }];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    const pieces = typeof piece === "string" ? piece : layout(piece.value);
    if (typeof pieces === "string") text += pieces;
    else for (let i = pieces.length - 1; i >= 0; i--) pending.push(pieces[i] as Piece);
  }
  return text;
}

export function joined(open: string, items: readonly (readonly Piece[])[], separator: string, close: string): Piece[] {
  return [open, ...items.flatMap((item, i) => (i === 0 ? item : [separator, ...item])), close];
}

const quote = (text: string): string => printable(JSON.stringify(text));
const scalar = (value: number | boolean | string): string => (typeof value === "string" ? quote(value) : String(value));

export const piecesOf = (values: readonly Value[]): Piece[][] => values.map((value) => [{ value }]);

/** A `Date`, `Time` or `Decimal` as people write it. A message may also hold one that is still undecided. */
function notated({ tag, fields: [count] }: Data): string | undefined {
  return tag.notation && typeof count === "number" ? formatNotation(tag.notation, count) : undefined;
}

function needsBrackets(value: Value): boolean {
  if (!(value instanceof Data)) return typeof value === "number" && value < 0;
  return notated(value)?.startsWith("-") ?? (value.tag.kind === "constructor" && value.tag.arity > 0);
}

/** A value in the syntax of FMS. FMS has no syntax for a table, which is written `{key -> value, …}`. */
export function formatValue(root: Value): string {
  return write(root, (value) => {
    if (typeof value !== "object") return scalar(value);
    if (value instanceof SetValue) return joined("{", piecesOf(value.elements), ", ", "}");
    if (value instanceof Table) {
      return joined(
        "{",
        value.pairs.map(([key, result]) => [{ value: key }, " -> ", { value: result }]),
        ", ",
        "}",
      );
    }
    if (!(value instanceof Data)) return "<function>";
    if (value.tag.kind === "tuple") return joined("(", piecesOf(value.fields), ", ", ")");
    if (value.tag.kind === "list") return joined("[", piecesOf(itemsOf(value)), ", ", "]");
    return (
      notated(value) ?? [
        value.tag.name,
        ...value.fields.flatMap((field) =>
          needsBrackets(field) ? [" (", { value: field }, ")"] : [" ", { value: field }],
        ),
      ]
    );
  });
}

/** A value, cut short to fit in a message. */
export function formatBriefly(value: Value, width = 60): string {
  const ends = value instanceof SetValue && value.size > width ? value.interval : undefined;
  return ends ? `{${ends.low}..${ends.high}}` : shortened(formatValue(value), width);
}

export function formatCall(name: string, args: readonly Value[]): string {
  return [name, ...args.map((arg) => (needsBrackets(arg) ? `(${formatBriefly(arg)})` : formatBriefly(arg)))].join(" ");
}

export function formatJson(root: Value): string {
  const member = (key: string, value: Value): Piece[] => [`${quote(key)}: `, { value }];
  return write(root, (value) => {
    if (typeof value !== "object") return scalar(value);
    if (value instanceof SetValue) return joined("[", piecesOf(value.elements), ", ", "]");
    if (value instanceof Table) {
      return joined(
        "{",
        value.pairs.map(([key, result]) => member(typeof key === "string" ? key : formatValue(key), result)),
        ", ",
        "}",
      );
    }
    if (!(value instanceof Data)) return '"<function>"';
    const { tag, fields } = value;
    if (tag.kind !== "constructor")
      return joined("[", piecesOf(tag.kind === "list" ? itemsOf(value) : fields), ", ", "]");
    if (tag.notation) return tag.notation === "Decimal" ? String(Number(notated(value))) : `"${notated(value)}"`;
    if (tag.isOptional) return fields[0] === undefined ? "null" : insideOptional(fields[0]);
    if (tag.fieldNames)
      return joined(
        "{",
        tag.fieldNames.map((name, i) => member(name, defined(fields[i]))),
        ", ",
        "}",
      );
    return constructorJson(tag, piecesOf(fields));
  });
}

function constructorJson({ name, arity }: Tag, fields: readonly Piece[][]): Piece[] {
  return arity === 0 ? [JSON.stringify(name)] : joined(`{${JSON.stringify(name)}: [`, fields, ", ", "]}");
}

/** A `Maybe` directly inside another is written as a constructor, since `null` would not say which is empty. */
function insideOptional(value: Value): Piece[] {
  return value instanceof Data && value.tag.isOptional
    ? constructorJson(value.tag, value.fields.map(insideOptional))
    : [{ value }];
}
