import { type Warn, warning } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";

/**
 * Signs that a file is not Windows-1252: in Western text, these characters occur neither inside a word nor three in a
 * row.
 */
const IMPLAUSIBLE =
  /[\u0080-\u009f]|[^\0-\x7f]{3}|\p{Ll}[À-ÞŠŽŒŸ]|\p{L}[‚ƒ„†‡ˆ‰‹›˜¡-¨¬¯±¶¸¹³¼-¿×÷]\p{Ll}|[ÂÃ][^\0-\x7f]|\p{Ll}[‚ƒ†‡ˆ‰]/u;

/** Reads a file as people save it: in UTF-8, 16 or 32, with a byte-order mark or without, or in Windows-1252. */
export function decodeFile(file: string, bytes: Uint8Array, warn: Warn): Source {
  const wide = wideText(bytes);
  const unicode = wide ?? utf8(bytes);
  // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
  const source = {
    file,
    text: normalisedText(unicode ?? new TextDecoder("windows-1252").decode(bytes, { stream: true })),
  };
  const implausible = unicode === undefined ? IMPLAUSIBLE.exec(source.text) : null;
  if (implausible) {
    const place = { source, start: implausible.index, end: implausible.index + implausible[0].length };
    warn(
      warning(`${file} is not in UTF-8, and this looks wrong as Windows-1252`, place, {
        hint: "save the file as UTF-8",
      }),
    );
  }
  return source;
}

/** Removes the byte-order mark and the end-of-file mark of DOS, and turns every line ending into `\n`. */
export function normalisedText(text: string): string {
  const whole = text.replace(/^\ufeff+/, "").replace(/\r+\n|\r/g, "\n");
  return whole.endsWith("\x1a") ? whole.slice(0, -1) : whole;
}

function utf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function wideText(bytes: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const codeAt = (i: number): number => view.getUint32(4 * i, bytes[0] !== 0);
    return Array.from({ length: bytes.length >> 2 }, (_, i) =>
      String.fromCodePoint(codeAt(i) > 0x10ffff ? 0xfffd : codeAt(i)),
    ).join("");
  }
  // Without a byte-order mark, UTF-16 is recognised by the zero bytes in its ASCII characters.
  const head = bytes.subarray(0, 1024);
  const isZeroAt = (parity: number): boolean =>
    head.filter((byte, i) => i % 2 === parity && byte === 0).length > head.length / 5;
  if (startsWith(0xff, 0xfe) || isZeroAt(1)) return new TextDecoder("utf-16le").decode(bytes);
  return startsWith(0xfe, 0xff) || isZeroAt(0) ? new TextDecoder("utf-16be").decode(bytes) : undefined;
}
