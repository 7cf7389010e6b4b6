const WIDTH = 80;

/** Puts the parts after the head on one line if they fit, and otherwise each on an indented line of its own. */
export function hanging(head: string, ...parts: readonly string[]): string {
  const flat = [head, ...parts].join(" ");
  return flat.length <= WIDTH && !flat.includes("\n") ? flat : [head, ...parts].join("\n").replaceAll("\n", "\n  ");
}

/** Puts the text in brackets, unless it is one word or is bracketed already. */
export function operand(text: string): string {
  return /^[^\s(){}[\]-]+$|^[({[][^(){}[\]]*[)}\]]$/.test(text) ? text : `(${text})`;
}

export const call = (callee: string, ...args: readonly string[]): string => hanging(callee, ...args.map(operand));
export const infix = (left: string, symbol: string, right: string): string =>
  hanging(operand(left), `${symbol} ${operand(right)}`);
export const conditional = (test: string, yes: string, no: string): string =>
  hanging(`if ${test}`, `then ${yes}`, `else ${no}`);
export const binding = (name: string, value: string, body: string): string =>
  `${hanging(`let ${name} :=`, value)} in\n${body}`;
