import type { Node } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import { comparison } from "../rules/rules.js";
import { arithmetic, fresh, scaled, valueTerm } from "../rules/terms.js";
import { auxiliary } from "./auxiliaries.js";
import { positionsOf } from "./chains.js";
import type { Context, Valued } from "./context.js";
import { knownValue, noteOrdering } from "./known.js";
import { ladderOf, orientationOf, rungCount } from "./ladders.js";
import { including } from "./members.js";
import { joinableReads } from "./reads.js";
import { joining } from "./values.js";

/** The value of the `min` or `max` of an unknown set. */
export function extremeValue(node: Node, context: Context): Valued {
  const reads = joinableReads(node, context);
  if (reads) return knownValue(node, joining(reads, context));
  // Inside a recursion, what the set can hold is not yet known.
  if (!context.builder.isSettled) return unbeaten(node, context);
  return rungCount(node, context) > 0 ? topRung(node, context) : lastPosition(node, context);
}

function topRung(node: Node, context: Context): Valued {
  const [{ rung, low }, level] = [ladderOf(node, context), fresh("V")];
  return {
    term: scaled(orientationOf(node), level),
    context: context.and(
      ...rung(level),
      comparison(level, ">=", valueTerm(low)),
      ...rung(arithmetic("add", level, valueTerm(1)), true),
    ),
  };
}

/** A ladder over the positions of the candidates serves any type, and values however far apart. */
function lastPosition(node: Node, context: Context): Valued {
  const source = at(node.args, 0);
  context.graph.encodings.add("ladder of positions");
  const order = { source, descending: node.op === "min" };
  const [position, element, size] = [fresh("I"), fresh("X"), fresh("N")];
  const reached = auxiliary(node, context, {
    role: "reaches_position",
    width: 1,
    define(scope, own) {
      const positions = positionsOf(order, scope);
      const each = scope.and(
        positions.size(size),
        { kind: "range", term: position, low: valueTerm(0), high: arithmetic("subtract", size, valueTerm(1)) },
        positions.at(position, element),
      );
      scope.builder.define(own([position]), including(source, element, true, each).body);
      scope.builder.define(own([arithmetic("subtract", position, valueTerm(1))]), [
        ...scope.body,
        own([position]),
        comparison(position, ">", valueTerm(0)),
      ]);
    },
  });
  const [last, term] = [fresh("I"), context.variableFor(node, node.op)];
  return {
    term,
    context: context.and(
      reached([last]),
      reached([arithmetic("add", last, valueTerm(1))], true),
      positionsOf(order, context).at(last, term),
    ),
  };
}

/** The member that no other beats. */
function unbeaten(node: Node, context: Context): Valued {
  const set = at(node.args, 0);
  noteOrdering([node], context);
  const beaten = auxiliary(node, context, {
    role: "beaten",
    width: 1,
    define(scope, atoms) {
      const [loser, winner] = [fresh("X"), fresh("Y")];
      const possible = scope.and(...scope.builder.relax(including(set, loser, true, scope).since(scope)));
      scope.builder.define(
        atoms([loser]),
        including(set, winner, true, possible).and(comparison(winner, node.op === "min" ? "<" : ">", loser)).body,
      );
    },
  });
  const term = context.variableFor(node, node.op);
  return { term, context: including(set, term, true, context).and(beaten([term], true)) };
}
