import { findNodeAtOffset, getNodePath } from "#jsonc-parser";
import { formatCall, formatJson } from "../../core/format.js";
import { ExternalTable } from "../../core/table.js";
import type { Value } from "../../core/value.js";
import { once, remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { ModelError, reject } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { quoted } from "../../support/report/wording.js";
import { printType, resolved, type Type } from "../types/type.js";
import type { Entry, ReadContext } from "./entry.js";
import { noteOn } from "./foreign.js";
import { jsonEntries } from "./json.js";
import { parseJson } from "./json-syntax.js";

/** A value in its JSON form. */
export type Plain = null | number | boolean | string | readonly Plain[] | { readonly [key: string]: Plain };

export const toPlain = (value: Value): Plain => JSON.parse(formatJson(value));

/** Data from a host program. A value is read as its JSON would be, and a function is called when a result is needed. */
export function entriesOfObject(data: object): Entry[] {
  return Object.entries(data).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value !== "function") return jsonEntry(name, value);
    const callee = remembering(value as Callable);
    const read = (type: Type, context: ReadContext): Value =>
      resolved(type).kind === "function"
        ? external(name, callee, type, [], context)
        : reject(`${quoted(name)} must be of type ${printType(type)}, but is a function`, undefined, { path: [name] });
    return { ...jsonEntry(name, null), read };
  });
}

function toJsonValue(this: object, key: string, part: unknown): unknown {
  const note = noteOn(this, key);
  if (note) return note;
  if (part instanceof Set) return [...part];
  if (part instanceof Map) return Object.fromEntries(part);
  return typeof part === "bigint" ? Number(part) : (part ?? null);
}

/** The JSON of an object of values. A member that is `undefined` is left out, but a deeper one is `null`. */
export function jsonOfObject(file: string, values: object): string {
  const members = Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const refuse = (hint?: string): never =>
      reject(`${quoted(name)} in ${file} is not a value that JSON can hold`, undefined, { hint, path: [name] });
    try {
      const text = JSON.stringify(value, toJsonValue);
      if (text !== undefined) return `${JSON.stringify(name)}:${text}`;
    } catch (thrown) {
      if (!(thrown instanceof TypeError)) throw thrown;
      refuse(thrown.message.split("\n")[0]);
    }
    return refuse();
  });
  return `{${members.join(",")}}`;
}

/** An object of values as JSON, in which each place has a path. */
export function sourceOfObject(file: string, values: object): Source {
  const root = once(() => parseJson(source));
  const source: Source = {
    file,
    text: jsonOfObject(file, values),
    pathAt: (offset) => getNodePath(findNodeAtOffset(root(), offset) ?? root()),
  };
  return source;
}

const jsonEntry = (name: string, value: unknown): Entry =>
  at(jsonEntries(sourceOfObject("the data", { [name]: value })), 0);

type Callable = (...args: Plain[]) => unknown;

/** Calls a host's function with all its arguments. `call` is what a message says of that. */
type Callee = (args: readonly Plain[], call: string) => unknown;

/** A model may be compiled again for a question, and the function is still called once for each argument. */
function remembering(callable: Callable): Callee {
  const results = new Map<string, unknown>();
  return (args, call) => remember(results, JSON.stringify(args), () => invoked(callable, args, call));
}

function external(name: string, callee: Callee, wanted: Type, args: readonly Value[], context: ReadContext): Value {
  const type = resolved(wanted);
  const call = formatCall(name, args);
  return new ExternalTable(call, (arg) => {
    const [all, result] = [[...args, arg], type.kind === "function" ? resolved(type.to) : type];
    if (result.kind === "function") return external(name, callee, result, all, context);
    const returned = callee(all.map(toPlain), formatCall(name, all));
    return returned === undefined ? undefined : readResult(formatCall(name, all), returned, result, context);
  });
}

/** The function may take its arguments all at once, or be curried. */
function invoked(callee: Callable, args: readonly Plain[], call: string): unknown {
  try {
    let result = callee(...args);
    for (let taken = Math.max(1, callee.length); typeof result === "function" && taken < args.length; taken++)
      result = result(at(args, taken));
    return result;
  } catch (thrown) {
    return reject(
      `the external function threw an error for ${quoted(call)}: ${thrown instanceof Error ? thrown.message : thrown}`,
      undefined,
      {
        hint: "return `undefined` for arguments outside its domain",
      },
    );
  }
}

function readResult(call: string, returned: unknown, type: Type, context: ReadContext): Value {
  const wrong = `the external function must return a value of type ${printType(type)} for ${quoted(call)}`;
  if (returned instanceof Promise)
    reject(`${wrong}, but returns a promise`, undefined, {
      hint: "it is called while compiling, and cannot be waited for",
    });
  try {
    return jsonEntry("result", returned).read(type, context);
  } catch (thrown) {
    if (!(thrown instanceof ModelError)) throw thrown;
    return reject(`${wrong}: ${at(thrown.diagnostics, 0).message.replace(" in the data", "")}`);
  }
}
