const ATOM = /(?:[^\s"]+|"(?:\\.|[^"\\])*")+/g;

/** The atoms on a line of clingo's output. */
export const atomsOn = (line: string): string[] => line.match(ATOM) ?? [];
