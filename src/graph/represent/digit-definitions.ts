import type { Guard } from "../guards.js";
import { difference, type Terms } from "../linear-form.js";
import { type Binder, type Node, operands } from "../node.js";
import type { DigitsDefinition, Planning } from "./plan.js";
import { MAX_SPLIT_SIZE } from "./summands.js";
import type { Polynomial } from "./sums.js";
import { planInequality } from "./wide-inequalities.js";

type Path = readonly (Binder | Guard)[];

/** A case of a definition, before its two inequalities are planned. */
interface Case {
  readonly path: Path;
  readonly always: Polynomial;
  readonly once: Polynomial;
}

/** The inequalities that tie a node's digits to its operands. */
export function planDefinition(node: Node, planning: Planning): DigitsDefinition {
  const cases = casesOf(node, planning).map(({ path, always, once }) => {
    const variables = path.flatMap((step) => ("source" in step ? planning.graph.variable(step) : []));
    const subject = planning.graph.tuple([node, ...variables]);
    return { path, always: planInequality(always, subject, planning), once: planInequality(once, subject, planning) };
  });
  return { rises: node.op !== "min", cases };
}

function casesOf(node: Node, planning: Planning): Case[] {
  const { graph } = planning;
  const [first, second] = operands(node);
  const equalTo = (path: Path, member: Node): Case => {
    const [above, below] = [linear(difference(node, member)), linear(difference(member, node))];
    return node.op === "min" ? { path, always: below, once: above } : { path, always: above, once: below };
  };

  function ofValue(member: Node, path: Path, mayBeLarge = false): Case[] {
    if (member.op !== "if" || !member.isWide || (member.size > MAX_SPLIT_SIZE && !mayBeLarge))
      return member.op === "nothing" ? [] : [equalTo(path, member)];
    const [condition, ...branches] = operands(member);
    return branches.flatMap((branch, i) => ofValue(branch, [...path, { node: condition, holds: i === 0 }]));
  }

  function ofSet(set: Node, path: Path): Case[] {
    const [head, ...rest] = operands(set);
    if (set === graph.empty || set.op === "nothing") return [];
    if (set.op === "set") return set.args.flatMap((member) => ofValue(member, path));
    if (set.op === "union") return set.args.flatMap((part) => ofSet(part, path));
    if (set.op === "if") return rest.flatMap((branch, i) => ofSet(branch, [...path, { node: head, holds: i === 0 }]));
    if (set.op === "gather") return rest.flatMap((body) => ofSet(body, [...path, set.binder]));
    const binder = graph.binder(set);
    return [equalTo([...path, binder], graph.variable(binder))];
  }

  switch (node.op) {
    case "min":
    case "max":
      return ofSet(first, []);
    case "divide":
    case "mulDiv":
      return quotientCases(node, planning);
    case "remainder": {
      const quotient = graph.raw({ op: "divide" }, node.args);
      const excess = (sign: number): Polynomial =>
        sumOfPolynomials([
          linear([
            [node, sign],
            [first, -sign],
          ]),
          product([second, quotient], sign),
        ]);
      return [{ path: [], always: excess(1), once: excess(-1) }];
    }
    default:
      return ofValue(first, [], true);
  }
}

/** Without the signs, the quotient of `n` and `d` is the `q` for which `d * q <= n < d * q + d`. */
function quotientCases(quotient: Node, { bounds, graph }: Planning): Case[] {
  function signsOf(factor: Node): { readonly path: Path; readonly sign: number }[] {
    const { low, high } = bounds.of(factor);
    if (low >= 0 || high <= 0) return [{ path: [], sign: low >= 0 ? 1 : -1 }];
    const isNegative = graph.primitive("less", factor, graph.constant(0));
    return [1, -1].map((sign) => ({ path: [{ node: isNegative, holds: sign < 0 }], sign }));
  }

  const [factors, divisor] = [quotient.args.slice(0, -1), quotient.args.at(-1) as Node];
  const dividends = factors
    .map(signsOf)
    .reduce((all, signs) =>
      all.flatMap((a) => signs.map((b) => ({ path: [...a.path, ...b.path], sign: a.sign * b.sign }))),
    );
  return dividends.flatMap((n) =>
    signsOf(divisor).map((d): Case => {
      const rest = (by: number): Polynomial[] => [
        product(factors, by * n.sign),
        product([divisor, quotient], -by * n.sign),
      ];
      const notTooFar = sumOfPolynomials(rest(1));
      const farEnough = sumOfPolynomials([...rest(-1), linear([[divisor, d.sign]], -1)]);
      const path = [...n.path, ...d.path];
      return n.sign === d.sign
        ? { path, always: farEnough, once: notTooFar }
        : { path, always: notTooFar, once: farEnough };
    }),
  );
}

const linear = (terms: Terms, plus = 0): Polynomial => ({ terms, products: [], plus });

/** Of one factor or two. */
function product([first, second]: readonly Node[], by: number): Polynomial {
  const [left, right] = [first as Node, second];
  if (!right) return linear([[left, by]]);
  if (left.op === "constant") return linear([[right, by * (left.value as number)]]);
  if (right.op === "constant") return linear([[left, by * (right.value as number)]]);
  return { terms: [], products: [{ left, right, by }], plus: 0 };
}

const sumOfPolynomials = (all: readonly Polynomial[]): Polynomial => ({
  terms: all.flatMap(({ terms }) => terms),
  products: all.flatMap(({ products }) => products),
  plus: all.reduce((sum, { plus }) => sum + plus, 0),
});
