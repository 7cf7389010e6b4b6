import { error, ModelError } from "../../../support/report/diagnostic.js";
import { type Place, textOf } from "../../../support/report/source.js";
import { quoted } from "../../../support/report/wording.js";
import type { DatumOf } from "./datum.js";
import type { Unreadable } from "./scanner.js";

/** The string literal that starts here, if it ends on its line. A pattern would overflow the stack on a long one. */
export function stringTokenAt(text: string, start: number): string | undefined {
  if (text[start] !== '"') return undefined;
  for (let end = start + 1; end < text.length && text[end] !== "\n"; end++) {
    if (text[end] === '"') return text.slice(start, end + 1);
    if (text[end] === "\\" && text[end + 1] !== "\n") end++;
  }
  return undefined;
}

/** MiniZinc writes the bytes of UTF-8 in hexadecimal or octal, so a run of those is decoded as one. */
const ESCAPE = /((?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+)|\\./gu;
const CHARACTERS: Readonly<Record<string, string>> = { "\\n": "\n", "\\t": "\t", '\\"': '"', "\\'": "'", "\\\\": "\\" };

/** The value of the string literal at this place. */
export function stringAt(place: Place): DatumOf<"string"> | Unreadable {
  let unknown: string | undefined;
  const value = textOf(place)
    .slice(1, -1)
    .replace(ESCAPE, (sequence, bytes?: string) => {
      const text = bytes ? decoded(bytes) : CHARACTERS[sequence];
      if (text === undefined) unknown ??= sequence;
      return text ?? "";
    });
  if (unknown === undefined) return { kind: "string", value, place };
  const hint = unknown === "\\(" ? "write out the text that it stands for" : "write a backslash as `\\\\`";
  const problem = error(`fms can't read ${quoted(unknown)} in a string`, place, { hint });
  return { kind: "unreadable", error: new ModelError([problem]), place };
}

function decoded(escapes: string): string | undefined {
  const bytes = escapes
    .split("\\")
    .slice(1)
    .map((digits) => Number(digits.startsWith("x") ? `0${digits}` : `0o${digits}`));
  const text = new TextDecoder().decode(Uint8Array.from(bytes));
  return text.includes("\ufffd") || bytes.some((byte) => byte > 0xff) ? undefined : text;
}
