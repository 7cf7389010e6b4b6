import { formatBriefly } from "../core/format.js";
import { INFIX, namer, printConstruction, printField } from "../core/print.js";
import { type Statement, statesClaim } from "../core/statements.js";
import { Closure, SetValue, Table, tupleTag, type Value } from "../core/value.js";
import { memoised, remember } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { at } from "../support/invariant.js";
import { call, conditional, hanging, infix } from "../support/layout.js";
import { positionOf } from "../support/report/source.js";
import { type Effect, hasHazard, innerEffects, PURE, targetsOf } from "./effects.js";
import { type Binder, isRecursion, type LeastSets, type Node, type Recursion } from "./node.js";
import { type Part, partsOf } from "./parts.js";
import type { Form, GraphProgram } from "./program.js";

/** What later passes have to say, printed as comments. */
export interface Notes {
  ofStatement(statement: Statement): readonly string[];
  ofNode(node: Node): string | undefined;
}

const NO_NOTES: Notes = { ofStatement: () => [], ofNode: () => undefined };
const SYMBOLS: Readonly<Record<string, string>> = { ...INFIX, and: "&", or: "|" };
/** A smaller node is easier to read in place, however often it is used. */
const MIN_NAMED_SIZE = 6;
const MAX_INLINE_WIDTH = 24;

/** A section for each statement, after the shared nodes and effects that it is the first to use. */
export function printGraph(
  program: GraphProgram,
  notes: Notes = NO_NOTES,
  elsewhere: (statement: Statement) => string | undefined = () => undefined,
): string {
  if (program.statements.length === 0) return "% Nothing is left to solve: the model has no unknown and no goal.\n";
  const printer = new GraphPrinter(program, notes);
  return program.statements.map((statement) => printer.section(statement, elsewhere(statement))).join("\n");
}

class GraphPrinter {
  private readonly uses = new Map<Part, number>();
  private readonly unique = namer();
  private readonly names = new Map<object, string>();
  private definitions: string[] = [];
  private unlabelled = 0;

  constructor(
    private readonly program: GraphProgram,
    private readonly notes: Notes,
  ) {
    const roots = [...program.forms.values()].flatMap(({ node, effect }): Part[] => [node, effect]);
    for (const part of [...roots, ...[...reachable(roots, partsOf)].flatMap(partsOf)])
      this.uses.set(part, (this.uses.get(part) ?? 0) + 1);
  }

  /** A statement that is translated elsewhere gets only the remark that says so. */
  section(statement: Statement, elsewhere: string | undefined): string {
    const heading = `% ${statement.place.source.file}:${positionOf(statement.place).line}`;
    if (elsewhere) return `${heading}\n% ${elsewhere}\n`;
    const form = this.program.forms.get(statement);
    this.definitions = [];
    const text = form ? [`${this.statement(statement, form)}.`] : [];
    const remarks = [...(form ? [] : ["has no first-order form"]), ...this.notes.ofStatement(statement)];
    return [heading, ...this.definitions, ...text, ...remarks.map((remark) => `% ${remark}`), ""].join("\n");
  }

  private statement(statement: Statement, { node, declaration, effect }: Form): string {
    // The failures of a claim are in its node already.
    if (statesClaim(statement))
      return hanging(
        "claim refuted if",
        this.node(node),
        ...(hasHazard(effect) || targetsOf(effect).length > 0 ? this.effects(effect) : []),
      );
    if (!declaration) {
      const head =
        statement.kind === "goal" ? statement.goal.kind : `show ${"name" in statement ? statement.name : ""} :=`;
      return hanging(head, this.node(node), ...this.effects(effect));
    }
    const { unknown, key } = declaration;
    return hanging(
      `${unknown.name} :: ${unknown.permutation ? "permutation" : unknown.choice}`,
      ...(unknown.arity > 0 ? [`for ${this.binder(key)} in ${this.node(key.source)}`] : []),
      ...(unknown.choice === "proposition" ? [] : [`of ${this.node(node)}`]),
      ...this.effects(effect),
    );
  }

  private node(node: Node): string {
    const note = this.notes.ofNode(node);
    const isLarge =
      node.op === "constant" ? constant(node.value).length > MAX_INLINE_WIDTH : node.size >= MIN_NAMED_SIZE;
    if (note === undefined && !(isLarge && (node.op === "constant" || this.uses.get(node) !== 1)))
      return this.written(node);
    const applied = (name: string): string => [name, ...node.free.map((binder) => this.binder(binder))].join(" ");
    const definition = (name: string): string =>
      `${hanging(`${applied(name)} :=`, this.written(node))}.${note === undefined ? "" : `\n  % ${note}`}`;
    return applied(this.defined(node, this.program.graph.labels.get(node), definition));
  }

  private written(node: Node): string {
    const args = (): string[] => node.args.map((arg) => this.node(arg));
    switch (node.op) {
      case "constant":
        return constant(node.value);
      case "variable":
        return this.binder(node.binder);
      case "if":
        return conditional(...(args() as [string, string, string]));
      case "construct":
        return node.tag === tupleTag(1) ? `(${args()},)` : printConstruction(node.tag, args());
      case "field":
        return printField(at(args(), 0), node.tag, node.index);
      case "is":
        return infix(at(args(), 0), "is", node.tag.name);
      case "closure":
        return call("#closure", node.lambda.name ?? "lambda", ...args());
      case "read":
        return call(node.declaration.unknown.name, ...(node.declaration.unknown.arity > 0 ? args() : []));
      case "recurse":
        return call(this.recursion(node.recursion), ...args());
      case "demanded":
        return call("#demanded", isRecursion(node.of) ? this.recursion(node.of) : node.of.name);
      case "least":
        return `${this.leastSets(node.group)}.${node.index + 1}`;
      case "forall":
      case "gather":
      case "sum":
      case "distinct":
      case "fold":
      case "steps": {
        const outside = node.op === "fold" || node.op === "steps" ? 2 : 1;
        const inside = (text: string): string => hanging(`\\${this.binder(node.binder)} ->`, text);
        return call(`#${node.op}`, ...args().map((text, i) => (i < outside ? text : inside(text))));
      }
      default: {
        const [symbol, texts] = [SYMBOLS[node.op], args()];
        return symbol ? infix(at(texts, 0), symbol, at(texts, 1)) : call(`#${node.op}`, ...texts);
      }
    }
  }

  private effects(effect: Effect): string[] {
    return effect === PURE ? [] : [hanging("with", this.effect(effect))];
  }

  private effect(effect: Effect): string {
    if (innerEffects(effect).length === 0 || this.uses.get(effect) === 1) return this.writtenEffect(effect);
    return this.defined(effect, "effect", (name) => `${hanging(`${name} :=`, this.writtenEffect(effect))}.`);
  }

  private writtenEffect(effect: Effect): string {
    switch (effect.kind) {
      case "fail":
        return "fail";
      case "hazard":
        return call("hazard", this.written(effect.operation));
      case "demand": {
        const { target, key } = effect;
        return call("demand", isRecursion(target) ? this.recursion(target) : target.name, this.node(key));
      }
      case "when":
        return hanging(`when ${this.node(effect.condition)}:`, this.effect(effect.inner));
      case "each":
        return hanging(`each ${this.binder(effect.binder)}:`, this.effect(effect.inner));
      case "sequence":
        return call("sequence", ...effect.steps.map((step) => this.effect(step)));
    }
  }

  private recursion(recursion: Recursion): string {
    return this.defined(recursion, recursion.name, (name) => {
      const head = `recursion ${name} ${this.binder(recursion.parameter, "args")} :=`;
      return `${hanging(head, this.node(recursion.body), ...this.effects(recursion.effect))}.`;
    });
  }

  private leastSets(group: LeastSets): string {
    return this.defined(group, group.names.join("_"), (name) => {
      const bodies = group.bodies.map((body) => this.node(body));
      return `${hanging(`${name} :=`, call("#least", ...bodies))}.`;
    });
  }

  private binder(binder: Binder, fallback = "item"): string {
    const { graph } = this.program;
    return remember(this.names, binder, () =>
      this.unique({ name: graph.labels.get(graph.variable(binder)) ?? fallback }),
    );
  }

  /** The name is taken first, since a recursion mentions itself. */
  private defined(subject: object, label: string | undefined, definition: (name: string) => string): string {
    const known = this.names.get(subject);
    if (known !== undefined) return known;
    const name = label === undefined ? `$${++this.unlabelled}` : this.unique({ name: `$${label}` });
    this.names.set(subject, name);
    const text = definition(name);
    this.definitions.push(text);
    return name;
  }
}

const constant = (value: Value): string => (typeof value === "object" ? compound(value) : formatBriefly(value));

const compound = memoised((value: Value & object): string => {
  if (value instanceof Table) return value.name;
  if (value instanceof Closure) return value.lambda.name ?? "lambda";
  const interval = value instanceof SetValue && value.size > 2 ? value.interval : undefined;
  return interval ? `{${interval.low}..${interval.high}}` : formatBriefly(value);
});
