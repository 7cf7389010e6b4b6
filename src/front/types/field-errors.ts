import { unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { type Diagnostic, error, reject } from "../../support/report/diagnostic.js";
import { type Place, positionOf } from "../../support/report/source.js";
import { listed, quoted } from "../../support/report/wording.js";
import type { Name } from "../syntax/tree.js";
import { accessorType, type Field } from "./declarations.js";
import { describe } from "./mismatch.js";
import { isBuiltin, partsOf, printType, recordOf, resolved, type Type, typePrinter } from "./type.js";
import { requirePrintable } from "./unify.js";

/** A use of a name that several records have as a field. */
export interface FieldUse {
  readonly name: Name;
  /** The fields that it may mean, also those that are hidden. */
  readonly candidates: readonly Field[];
  readonly visible: readonly Field[];
  readonly argument: Type;
  readonly result: Type;
  /** The definition that left the use for its callers to decide. */
  readonly helper?: Name;
}

/** Records of one name, which only different files can have, are told apart by their files. */
function recordsOf(fields: readonly Field[], conjunction: string): string {
  const names = fields.map(({ record }) => record.of.name);
  const isDistinct = unique(names).length === names.length;
  return listed(
    isDistinct ? names : fields.map(({ record, name }) => `${record.of.name} (${name.place.source.file})`),
    conjunction,
  );
}

const whereDeclared = ({ name, candidates }: FieldUse): string =>
  `${quoted(name.text)} is a field of ${recordsOf(candidates, "and")}`;

/** An error that is marked at a call of a helper has to say where the field is read. */
function through({ name, helper }: FieldUse, place: Place): string {
  if (!helper || place === name.place) return "";
  const file = name.place.source === place.source ? "" : ` of ${name.place.source.file}`;
  return `${quoted(helper.text)} reads ${quoted(name.text)} at line ${positionOf(name.place).line}${file}. `;
}

export function rejectArgument(use: FieldUse, place: Place): never {
  const { name, argument } = use;
  requirePrintable(argument, place);
  const isRecord = recordOf(argument) !== undefined;
  const problem = isRecord ? "has no field" : "is no record, so it has no field";
  reject(`${describe(argument)} ${problem} ${quoted(name.text)}`, place, {
    hint: `${through(use, place)}${whereDeclared(use)}${remedy(use)}`,
  });
}

function remedy({ name, argument, candidates }: FieldUse): string {
  const record = recordOf(argument);
  if (record?.fieldNames) return `; ${record.of.name} has ${listed(record.fieldNames.map(quoted))}`;
  const holdsRecord = partsOf(resolved(argument)).some((part) => candidates.some((it) => it.record === recordOf(part)));
  if (holdsRecord && isBuiltin(argument, "Set")) return `; \`image s ${name.text}\` reads it from each element`;
  if (holdsRecord && isBuiltin(argument, "List")) return `; \`map xs ${name.text}\` reads it from each element`;
  return resolved(argument).kind === "function" ? "; is an argument missing?" : "";
}

export function rejectResult(use: FieldUse, actual: Type, place: Place): never {
  for (const type of [use.argument, use.result]) requirePrintable(type, place);
  const print = typePrinter();
  const field = `the ${quoted(use.name.text)} of ${describe(use.argument, print)} is ${describe(actual, print)}`;
  reject(`${field}, but ${needed(use.result, print)} is needed`, place, {
    hint: `${through(use, place)}${whereDeclared(use)}`,
  });
}

/** A variable fails to match only a function, which it may not be, or a type that contains it. */
function needed(type: Type, print: (type: Type) => string): string {
  const current = resolved(type);
  if (current.kind !== "variable") return describe(type, print);
  return current.comparable ? "a value that can be compared" : `its own part ${print(type)}`;
}

/** `siblings` are the uses with the same argument, and `shared` the fields of the records that have them all. */
export function rejectMisfit(use: FieldUse, siblings: readonly FieldUse[], shared: readonly Field[]): never {
  const { text, place } = use.name;
  if (shared.length === 0) {
    const distinct = [...new Map(siblings.map((sibling) => [sibling.name.text, sibling])).values()];
    reject(`no record has the fields ${listed(distinct.map(({ name }) => quoted(name.text)))}`, place, {
      hint: distinct.map(whereDeclared).join("; "),
    });
  }
  requirePrintable(use.result, place);
  const types = shared.map((field) => printType(accessorType(field)));
  reject(`no record has a field ${quoted(text)} that fits here`, place, {
    label: resolved(use.result).kind === "variable" ? undefined : `this must give ${describe(use.result)}`,
    hint: `${quoted(text)} is ${listed(types, "or")}`,
  });
}

export interface Ambiguity {
  readonly use: FieldUse;
  readonly fitting: readonly Field[];
  /** A top-level definition whose annotation would decide. Its type assumes the first of the fitting fields. */
  readonly owner: { readonly name: Name; readonly type: Type } | undefined;
}

export function ambiguityError({ use: { name }, fitting, owner }: Ambiguity): Diagnostic {
  const alias = `${name.text}Of${at(fitting, 0).record.of.name}`;
  const hint = owner
    ? `add an annotation, such as \`${owner.name.text} : ${printType(owner.type)}.\``
    : `add an annotated definition, such as \`${alias} : ${printType(accessorType(at(fitting, 0)))}. ` +
      `${alias} := ${name.text}.\`, and write ${quoted(alias)} here`;
  const message = `${quoted(name.text)} could be the field of ${recordsOf(fitting, "or")}, and nothing says which`;
  return error(message, name.place, { hint });
}

export function rejectOpenAnnotation(use: FieldUse, place: Place): never {
  reject(`this annotation promises too much: ${quoted(use.name.text)} reads the field of one record only`, place, {
    hint: `write ${recordsOf(use.visible, "or")} in place of the type variable`,
  });
}

/** Explains why a helper does not take a value, if the value's type has one of the records that it could have read. */
export function hintForHelper(helper: Name, use: FieldUse, type: Type): string | undefined {
  const hasRecord = (part: Type): boolean =>
    use.candidates.some(({ record }) => record === recordOf(part)) || partsOf(resolved(part)).some(hasRecord);
  const chosen = recordOf(use.argument)?.of;
  if (!chosen || !hasRecord(type)) return undefined;
  const orAnnotate = chosen.parameters.length > 0 ? `, or annotate it at the top level to take any ${chosen.name}` : "";
  return (
    `${quoted(helper.text)} reads the shared field ${quoted(use.name.text)}, so it serves one type, and another use ` +
    `has made that ${printType(use.argument)}; write one definition for each type${orAnnotate}`
  );
}
