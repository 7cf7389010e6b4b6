import { unknownsReadBy } from "../../core/analysis.js";
import type { Unknown } from "../../core/core.js";
import { expressionsOf, type Statement } from "../../core/statements.js";
import { remember, unique } from "../../support/collections.js";
import { type Component, components } from "../../support/graph.js";
import type { Graph } from "../graph.js";
import type { Node, Recursion } from "../node.js";
import { nodesOf } from "./definitions.js";
import type { Definition } from "./facts.js";

/** The statements that take the plain translation share their predicates, and so are one vertex. */
const PLAIN = Symbol("plain statements");

/** An unknown stands for its values, a recursion for its results, and a `demanded` node for the domain of either. */
export type Vertex = Node | Unknown | Recursion | typeof PLAIN;

export const isNode = (vertex: Vertex): vertex is Node => vertex !== PLAIN && "op" in vertex;

/** Which atoms are derived from which, among a program's definitions and the nodes in them. */
export class Dependencies {
  /** Each after those that it depends on. */
  readonly components: readonly Component<Vertex>[];
  private readonly definitions = new Map<Vertex, Definition[]>();
  private readonly cycles = new Map<Vertex, Component<Vertex>>();
  private readonly readByPlain: readonly Unknown[];

  constructor(
    private readonly graph: Graph,
    definitions: readonly Definition[],
    private readonly plain: readonly Statement[],
    others: readonly Node[],
  ) {
    for (const definition of definitions)
      remember(this.definitions, this.definedBy(definition), () => []).push(definition);
    this.readByPlain = unknownsIn(plain);
    this.components = components<Vertex>([...this.definitions.keys(), PLAIN, ...others], this.of);
    for (const component of this.components)
      if (component.cyclic) for (const member of component.members) this.cycles.set(member, component);
  }

  readonly of = (vertex: Vertex): readonly Vertex[] => {
    if (vertex === PLAIN) return this.readByPlain;
    const defining = (this.definitions.get(vertex) ?? []).flatMap((definition) => this.usedBy(definition));
    return [...defining, ...(isNode(vertex) ? this.ofNode(vertex) : this.ofPlainDeclaration(vertex))];
  };

  cycleOf(vertex: Vertex): Component<Vertex> | undefined {
    return this.cycles.get(vertex);
  }

  inOrder(): Definition[] {
    return this.components.flatMap(({ members }) => members.flatMap((member) => this.definitions.get(member) ?? []));
  }

  domainOf(target: Unknown | Recursion): Node {
    return this.graph.raw({ op: "demanded", of: target }, []);
  }

  private definedBy(definition: Definition): Vertex {
    if (definition.kind === "choice") return definition.declaration.unknown;
    if (definition.kind === "results") return definition.recursion;
    return this.domainOf(definition.kind === "keys" ? definition.unknown : definition.callee);
  }

  private usedBy(definition: Definition): Node[] {
    const inside =
      definition.kind === "results" ? definition.recursion : "caller" in definition ? definition.caller : undefined;
    return [...nodesOf(definition), ...(inside ? [this.domainOf(inside)] : [])];
  }

  private ofNode(node: Node): readonly Vertex[] {
    if (node.op === "variable") return [node.binder.source];
    const variables = (): Node[] => node.free.map((binder) => this.graph.variable(binder));
    if (node.known) return variables();
    switch (node.op) {
      case "read":
        return [...node.args, node.declaration.unknown];
      case "recurse":
        return [...node.args, ...variables(), node.recursion];
      case "least":
        return [...node.group.bodies, ...variables()];
      case "demanded":
        return this.readByPlain.some((unknown) => unknown === node.of) ? [PLAIN] : variables();
      default:
        return node.args;
    }
  }

  private ofPlainDeclaration(target: Unknown | Recursion): readonly Vertex[] {
    const isPlain = this.plain.some((statement) => statement.kind === "declare" && statement.unknown === target);
    return isPlain ? [PLAIN, this.domainOf(target)] : [];
  }
}

/** The unknowns that the statements declare or may read. */
export function unknownsIn(statements: readonly Statement[]): Unknown[] {
  return unique([
    ...statements.flatMap((statement) => (statement.kind === "declare" ? statement.unknown : [])),
    ...unknownsReadBy(statements.flatMap(expressionsOf)),
  ]);
}
