const ATOM = /(?:[^\s"]+|"(?:\\.|[^"\\])*")+/g;

/** The atoms on a line of clingo's output. */
export const atomsOn = (line: string): string[] => line.match(ATOM) ?? [];

const TOKEN = /"(?:\\.|[^"\\])*"|[^(),"]+|[(),]/g;

/** The name of an atom, and the text of each of its arguments in tokens. */
export function parseAtom(atom: string): { name: string; args: string[][] } {
  const [name = "", ...tokens] = atom.match(TOKEN) ?? [];
  const args: string[][] = [];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token === "(") - Number(token === ")");
    if (depth === 1 && (token === "(" || token === ",")) args.push([]);
    else if (depth > 0) args.at(-1)?.push(token);
  }
  return { name, args };
}
