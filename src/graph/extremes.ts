import type { Graph } from "./graph.js";
import { difference, linearForm } from "./linear-form.js";
import { type Node, operands } from "./node.js";
import { isBounded } from "./summary.js";

// `min` and `max`, however they are phrased, become one form that order literals can encode.

export type Extreme = "min" | "max";

/** A comparison with a longer literal set is not multiplied out. */
const MAX_DISTRIBUTED = 4;

export const isExtreme = (node: Node): boolean => node.op === "min" || node.op === "max";

/** `if a < b then b else a` is `max {a, b}`, and `if n < 0 then -n else n` is `max {-n, n}`. */
export function asExtreme(graph: Graph, condition: Node, consequent: Node, alternative: Node): Node | undefined {
  if (condition.op === "not") return asExtreme(graph, operands(condition)[0], alternative, consequent);
  if (condition.known || (condition.op !== "less" && condition.op !== "atMost")) return undefined;
  const op = extremeChosenBy(condition, consequent, alternative);
  if (op) graph.rewrites.add("extreme by hand");
  return op && graph.primitive(op, graph.primitive("set", consequent, alternative));
}

/** An extreme evaluates both branches. So each must be made of what the condition evaluates, and must not overflow. */
export function extremeChosenBy(condition: Node, consequent: Node, alternative: Node): Extreme | undefined {
  const [small, large] = operands(condition);
  if (consequent === large && alternative === small) return "max";
  if (consequent === small && alternative === large) return "min";
  const isSafe = (part: Node): boolean => part === small || part === large || part.op === "constant";
  const isPlain = (branch: Node): boolean =>
    isSafe(branch) || (["add", "subtract", "negate"].includes(branch.op) && branch.args.every(isSafe));
  if (![consequent, alternative].every((branch) => isPlain(branch) && isBounded(branch.summary))) return undefined;
  const [margin, gain] = [
    linearForm(difference(large, small), true),
    linearForm(difference(consequent, alternative), true),
  ];
  const [[part, by] = []] = margin.parts;
  const ratio = part && by ? (gain.parts.get(part) ?? 0) / by : 0;
  const isMultiple =
    gain.constant === ratio * margin.constant &&
    gain.parts.size === margin.parts.size &&
    [...margin.parts].every(([node, factor]) => gain.parts.get(node) === ratio * factor);
  return ratio === 0 || !isMultiple ? undefined : ratio > 0 ? "max" : "min";
}

/** `max {max s, x}` is `max (union s {x})`. */
export function flattened(graph: Graph, op: Extreme, set: Node): Node | undefined {
  if (set.op !== "set" || set.known) return undefined;
  if (set.args.length === 1) return set.args[0];
  const nested = set.args.filter((item) => item.op === op && !item.known);
  if (nested.length === 0) return undefined;
  const others = set.args.filter((item) => !nested.includes(item));
  return graph.primitive(
    op,
    graph.union([...nested.map((item) => operands(item)[0]), graph.primitive("set", ...others)]),
  );
}

/** `max {a, b} <= c` is `a <= c & b <= c`. */
export function distributed(graph: Graph, op: "less" | "atMost", left: Node, right: Node): Node | undefined {
  for (const side of [left, right]) {
    const [set] = operands(side);
    if (!isExtreme(side) || side.known || set.op !== "set" || set.args.length > MAX_DISTRIBUTED) continue;
    const parts = set.args.map((item) =>
      side === left ? graph.primitive(op, item, right) : graph.primitive(op, left, item),
    );
    return (side.op === "max") === (side === left) ? graph.all(parts) : graph.some(parts);
  }
  return undefined;
}

/** `abs e = d` is `d >= 0 & (e = d | -e = d)`, whose equations are joins. */
export function splitAbsEquation(graph: Graph, abs: Node, other: Node): Node | undefined {
  const signed = abs.known ? undefined : signedForms(abs);
  if (!signed || !other.known) return undefined;
  const [target = other] = signedForms(other) ?? [];
  const matches = graph.some(signed.map((form) => graph.primitive("equal", form, target)));
  return target === other ? graph.and(graph.primitive("atMost", graph.constant(0), other), matches) : matches;
}

/** `e` and `-e`, if the node is the absolute value of `e`. */
function signedForms(node: Node): readonly Node[] | undefined {
  const [first, consequent, alternative] = operands(node);
  const isChoice =
    node.op === "if" &&
    (first.op === "less" || first.op === "atMost") &&
    extremeChosenBy(first, consequent, alternative) === "max";
  const forms = isChoice ? [consequent, alternative] : node.op === "max" && first.op === "set" ? first.args : [];
  const total = linearForm(
    forms.map((form) => [form, 1]),
    true,
  );
  return forms.length === 2 && isBounded(node.summary) && total.constant === 0 && total.parts.size === 0
    ? forms
    : undefined;
}
