import fc from "fast-check";

/** One to three random edits of a text, some of which put in a piece of the debris. */
export const editsWith = (debris) =>
  fc.array(fc.record({ at: fc.nat(), from: fc.nat(), kind: fc.nat(4), debris: fc.constantFrom(...debris) }), {
    minLength: 1,
    maxLength: 3,
  });

export function damaged(text, { at, from, kind, debris }) {
  const tokens = text.match(/\w+|\s+|./gsu) ?? [""];
  const [i, other] = [at % tokens.length, ` ${tokens[from % tokens.length]} `];
  if (kind === 4) return tokens.slice(0, i).join("");
  return tokens.toSpliced(i, 1, ...[[], [other], [debris], [debris, tokens[i]]][kind]).join("");
}
