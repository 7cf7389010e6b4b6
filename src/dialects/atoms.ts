const STRING = /"(?:\\.|[^"\\])*"/.source;
const TOKEN = new RegExp(`${STRING}|[^"(),]+|.`, "g");

/** The prefix of the predicate that stands for a SPARC sort. */
export const SORT_PREFIX = "_sort_";

const collator = new Intl.Collator("en", { numeric: true });

export const sorted = (atoms: readonly string[]): string[] => [...new Set(atoms)].sort(collator.compare);

/** The arguments of an atom, with lists and sets in place of the tuples that stand for them. */
export function argumentsOf(atom: string): string[] {
  interface Frame {
    readonly functor: string;
    readonly args: string[];
  }
  const frames: Frame[] = [];
  let term = "";
  for (const [token] of atom.matchAll(TOKEN)) {
    const top = frames.at(-1);
    if (token === "(") frames.push({ functor: term, args: [] });
    else if (term && top && (token === "," || token === ")")) top.args.push(term);
    if (token === ")" && top && frames.length === 1) return top.args;
    term = token === ")" ? printTerm(frames.pop() as Frame) : token === "(" || token === "," ? "" : token;
  }
  return [];
}

function printTerm({ functor, args }: { functor: string; args: readonly string[] }): string {
  const [first = "", rest] = args;
  if (functor) return `${functor}(${args})`;
  if (rest === undefined) return first ? `{${first.slice(1, -1)}}` : "[]";
  return rest.startsWith("[") ? `[${first}${rest === "[]" ? "" : ","}${rest.slice(1)}` : `[${first}|${rest}]`;
}

/** Rewrites an atom from clingo's output in the syntax of the dialects. */
export function asWritten(atom: string): string {
  if (atom.startsWith(SORT_PREFIX)) return `#${atom.slice(SORT_PREFIX.length)}`;
  return /[(,]\(/.test(atom) ? `${atom.slice(0, atom.indexOf("("))}(${argumentsOf(atom)})` : atom;
}
