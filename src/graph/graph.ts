import type { Operator } from "../core/core.js";
import { Data, EMPTY_SET, isWrapper, type SetValue, type Tag, tupleTag, type Value } from "../core/value.js";
import { ValueMap } from "../core/value-map.js";
import { balanced, remember, times } from "../support/collections.js";
import { at, defined } from "../support/invariant.js";
import { countsAll } from "./counts.js";
import { asDistinct } from "./distinct.js";
import type { Encoding } from "./encodings.js";
import { asExtreme, distributed, flattened, splitAbsEquation } from "./extremes.js";
import { interpreter } from "./interpret.js";
import type { KnownCalls } from "./known-calls.js";
import { type Binder, isConstant, type Node, operands, type Shape } from "./node.js";
import { isUnknownRange, joinsLongRanges, lengthOf, outermost, rangeWithin } from "./ranges.js";
import { boundsOf, elementOf, isFull, isWithin, type Summary } from "./summary.js";
import { makeNode } from "./traits.js";
import { holdsDigits, type Width, type Widths, widthMeter } from "./widths.js";
import { wrappedChoice, wrappedExtreme, wrappedMember, wrapperOf } from "./wrappers.js";

/** Builds nodes. Equal ones are shared, closed known ones computed, and each is left in its simplest form. */
export class Graph {
  /** The model's own names for nodes, to name predicates and variables after. */
  readonly labels = new Map<Node, string>();
  /** The shapes that were recognised while the graph was built. */
  readonly rewrites = new Set<Encoding>();
  private readonly constants = new ValueMap<Node>();
  private readonly variables = new Map<Binder, Node>();
  private readonly nodes = new Map<string, Node>();
  private readonly identities = new Map<unknown, number>();
  /** Ids start at 1, so that a negative one can stand for a negation. */
  private ids = 1;

  private readonly measure: (node: Node) => Width;

  readonly true = this.constant(true);
  readonly false = this.constant(false);
  readonly empty = this.constant(EMPTY_SET);
  readonly nothing = this.make({ op: "nothing" }, []);

  constructor(
    readonly calls: KnownCalls,
    readonly widths: Widths,
  ) {
    this.measure = widthMeter(widths);
  }

  constant(value: Value): Node {
    return remember(this.constants, value, () => this.make({ op: "constant", value }, []));
  }

  binder(source: Node, summary: Summary = elementOf(source.summary)): Binder {
    return { id: this.ids++, source, summary };
  }

  variable(binder: Binder): Node {
    return remember(this.variables, binder, () => this.raw({ op: "variable", binder }, []));
  }

  label(node: Node, name: string): void {
    const isScalar = node.op === "constant" && typeof node.value !== "object";
    if (!isScalar && !this.labels.has(node)) this.labels.set(node, name);
  }

  /** The node as it is written, neither computed nor simplified. */
  raw(shape: Shape, args: readonly Node[]): Node {
    return remember(this.nodes, this.keyOf("raw", shape, args), () => this.make(shape, args));
  }

  /** An operation that needs all of its operands. */
  strict(shape: Shape, args: readonly Node[]): Node {
    if (args.includes(this.nothing)) return this.nothing;
    return (shape.op === "construct" ? reassembled(shape.tag, args) : undefined) ?? this.computed(shape, args);
  }

  primitive(op: Exclude<Operator, "fail">, ...args: Node[]): Node {
    if (args.includes(this.nothing)) return this.nothing;
    if (args.every((arg) => arg.op === "constant")) return this.computed({ op }, args);
    return remember(
      this.nodes,
      this.keyOf("simplified", { op }, args),
      () => this.simplified(op, args) ?? this.computed({ op }, args),
    );
  }

  not(node: Node): Node {
    return this.primitive("not", node);
  }

  and(a: Node, b: Node): Node {
    return this.if(a, b, this.false);
  }

  or(a: Node, b: Node): Node {
    return this.if(a, this.true, b);
  }

  all(conditions: readonly Node[]): Node {
    return balanced(conditions, this.true, (a, b) => this.and(a, b));
  }

  some(conditions: readonly Node[]): Node {
    return balanced(conditions, this.false, (a, b) => this.or(a, b));
  }

  union(sets: readonly Node[]): Node {
    return balanced(
      sets.filter((set) => set !== this.nothing),
      this.empty,
      (a, b) => this.primitive("union", a, b),
    );
  }

  if(condition: Node, consequent: Node, alternative: Node): Node {
    if (condition.op === "constant") return condition.value ? consequent : alternative;
    if (condition === this.nothing) return condition;
    if (consequent === alternative || alternative === this.nothing) return consequent;
    if (consequent === this.nothing) return alternative;
    if (alternative === this.false)
      return consequent === this.true || consequent === condition
        ? condition
        : this.computed({ op: "and" }, [condition, consequent]);
    if (consequent === this.true)
      return alternative === condition ? condition : this.computed({ op: "or" }, [condition, alternative]);
    if (alternative === this.true || consequent === this.false)
      return this.if(this.not(condition), alternative, consequent);
    return (
      asExtreme(this, condition, consequent, alternative) ??
      wrappedChoice(this, condition, consequent, alternative) ??
      this.computed({ op: "if" }, [condition, consequent, alternative])
    );
  }

  tuple(items: readonly Node[]): Node {
    return this.strict({ op: "construct", tag: tupleTag(items.length) }, items);
  }

  field(data: Node, tag: Tag, index: number): Node {
    if (data.op === "construct") return data.tag === tag ? at(data.args, index) : this.nothing;
    return this.inspect({ op: "field", tag, index }, data, (branch) => this.field(branch, tag, index));
  }

  is(data: Node, tag: Tag): Node {
    if (data.op === "construct") return this.constant(data.tag === tag);
    if (tag.kind === "marker" && (data.op === "closure" || data.summary.kind === "int")) return this.false;
    return this.inspect({ op: "is", tag }, data, (branch) => this.is(branch, tag));
  }

  forall(binder: Binder, body: Node): Node {
    if (body === this.true || body === this.nothing) return this.true;
    if (body === this.false && isInhabited(binder.source)) return body;
    if (body === this.false && isUnlisted(this, binder.source)) return this.isEmpty(binder.source);
    return asDistinct(this, binder, body) ?? this.loop("forall", binder, body);
  }

  exists(binder: Binder, body: Node): Node {
    return this.not(this.forall(binder, this.not(body)));
  }

  gather(binder: Binder, body: Node): Node {
    if (body === this.empty || body === this.nothing) return this.empty;
    const isIdentity = body.op === "set" && body.args.every((arg) => arg === this.variable(binder));
    return isIdentity ? binder.source : this.loop("gather", binder, body);
  }

  sum(binder: Binder, body: Node): Node {
    if (isConstant(body, 0) || body === this.nothing) return this.constant(0);
    return isConstant(body, 1) ? this.primitive("count", binder.source) : this.loop("sum", binder, body);
  }

  distinct(binder: Binder, key: Node, takesPart = this.true): Node {
    return this.strict({ op: "distinct", binder }, [binder.source, wrapperOf(key) ? at(key.args, 0) : key, takesPart]);
  }

  everyElement(set: Node, test: (element: Node) => Node): Node {
    const binder = this.binder(set);
    return this.forall(binder, test(this.variable(binder)));
  }

  /** For a set whose members are never listed, this asks only whether each of its parts gives one. */
  isEmpty(set: Node): Node {
    const [first, second, third] = operands(set);
    if (!isUnlisted(this, set)) return this.everyElement(set, () => this.false);
    if (set.op === "range") return this.primitive("less", second, first);
    if (set.op === "gather") return this.forall(set.binder, this.isEmpty(second));
    if (set.op === "if") return this.if(first, this.isEmpty(second), this.isEmpty(third));
    return set.op === "union" ? this.all(set.args.map((part) => this.isEmpty(part))) : this.false;
  }

  private make(shape: Shape, args: readonly Node[]): Node {
    return makeNode(this.ids++, shape, args, this.measure);
  }

  private loop(op: "forall" | "gather" | "sum", binder: Binder, body: Node): Node {
    return this.strict({ op, binder }, [binder.source, body]);
  }

  private keyOf(stage: string, shape: Shape, args: readonly Node[]): string {
    const parts = Object.values(shape).map((part) => remember(this.identities, part, () => this.identities.size));
    return `${stage} ${parts} ${args.map(({ id }) => id)}`;
  }

  private computed(shape: Shape, args: readonly Node[]): Node {
    return remember(this.nodes, this.keyOf("computed", shape, args), () => {
      const node = this.raw(shape, args);
      if (!node.known || node.free.length > 0) return node;
      const value = interpreter(node, [], this.calls)([]);
      return value === undefined ? this.nothing : this.constant(value);
    });
  }

  /** Pushes a field or a constructor test into the branches of an `if` that builds data. */
  private inspect(shape: Shape, data: Node, inBranch: (branch: Node) => Node): Node {
    const [condition, consequent, alternative] = operands(data);
    const isBuilt = (branch: Node): boolean => ["construct", "constant", "if"].includes(branch.op);
    if (data.op !== "if" || !(data.holdsUnknownFunction || isBuilt(consequent) || isBuilt(alternative)))
      return this.strict(shape, [data]);
    return remember(this.nodes, this.keyOf("simplified", shape, [data]), () =>
      this.if(condition, inBranch(consequent), inBranch(alternative)),
    );
  }

  private simplified(op: Operator, args: readonly Node[]): Node | undefined {
    const [a, b] = args as [Node, Node];
    switch (op) {
      case "not":
        return a.op === "not" ? a.args[0] : undefined;
      case "add":
        return isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined;
      case "subtract":
        return isConstant(b, 0) ? a : undefined;
      case "multiply":
        return isConstant(a, 1) ? b : isConstant(b, 1) ? a : undefined;
      case "union":
        return a === this.empty || a === b ? b : b === this.empty ? a : undefined;
      case "min":
      case "max":
        if (joinsLongRanges(this, a)) return this.primitive(op, outermost(this, op, a));
        return isUnknownRange(a)
          ? a.args[op === "min" ? 0 : 1]
          : (wrappedExtreme(this, op, a) ?? flattened(this, op, a));
      case "count":
        return lengthOf(this, a);
      case "member":
        return wrappedMember(this, a, b) ?? this.member(a, b);
      case "equal":
        return this.equal(a, b);
      case "less":
      case "atMost":
        return this.ordered(op, a, b);
      default:
        return undefined;
    }
  }

  private member(set: Node, element: Node): Node | undefined {
    if (set === this.empty) return this.false;
    if (element.op === "variable" && element.binder.source === set) return this.true;
    const [first, second, third] = operands(set);
    const has = (part: Node): Node => this.primitive("member", part, element);
    if (set.op === "constant") {
      const { interval, least, size } = set.value as SetValue;
      if ((interval || isFull(set.summary)) && isWithin(element.summary, elementOf(set.summary))) return this.true;
      return size === 1 ? this.primitive("equal", element, this.constant(defined(least))) : undefined;
    }
    if (set.op === "range")
      return this.and(this.primitive("atMost", first, element), this.primitive("atMost", element, second));
    if (set.op === "set") return this.some(set.args.map((item) => this.primitive("equal", element, item)));
    if (set.known) return undefined;
    if (set.op === "union") return this.or(has(first), has(second));
    return set.op === "if" ? this.if(first, has(second), has(third)) : undefined;
  }

  private equal(a: Node, b: Node): Node | undefined {
    if (a === b) return this.true;
    const [x, y] = [boundsOf(a.summary), boundsOf(b.summary)];
    if (x.high < y.low || y.high < x.low) return this.false;
    const tag = builtBy(a) ?? builtBy(b);
    if (
      tag &&
      (a.op === "construct" || b.op === "construct") &&
      (tag.siblings.length === 1 || (builtBy(a) && builtBy(b)))
    ) {
      if ((builtBy(b) ?? tag) !== tag) return this.false;
      return this.all(times(tag.arity, (i) => this.primitive("equal", this.field(a, tag, i), this.field(b, tag, i))));
    }
    if (a.known && b.known) return undefined;
    if (a.summary.kind === "bool" || b.summary.kind === "bool")
      return b.known ? this.if(b, a, this.not(a)) : this.if(a, b, this.not(b));
    if ([a, b].some((side) => side.isUnknownSet || isUnknownRange(side))) {
      const within = (inner: Node, outer: Node): Node =>
        rangeWithin(this, inner, outer) ??
        this.everyElement(inner, (element) => this.primitive("member", outer, element));
      return this.and(within(a, b), within(b, a));
    }
    return (
      countsAll(this, a, b) ?? countsAll(this, b, a) ?? splitAbsEquation(this, a, b) ?? splitAbsEquation(this, b, a)
    );
  }

  private ordered(op: "less" | "atMost", a: Node, b: Node): Node | undefined {
    if (a === b) return this.constant(op === "atMost");
    if (a.summary.kind === "int" && b.summary.kind === "int") {
      const slack = op === "less" ? 1 : 0;
      return a.summary.high + slack <= b.summary.low
        ? this.true
        : a.summary.low + slack > b.summary.high
          ? this.false
          : distributed(this, op, a, b);
    }
    const [own, other] = [builtBy(a), builtBy(b)];
    if (own && other && own !== other) return this.constant(own.index < other.index);
    const tag = own ?? other;
    if (!tag || (own !== other && tag.siblings.length > 1) || (a.known && b.known)) return undefined;
    if (isWrapper(tag)) return this.primitive(op, this.field(a, tag, 0), this.field(b, tag, 0));
    return times(tag.arity, (i) => [this.field(a, tag, i), this.field(b, tag, i)] as const).reduceRight(
      (rest, [x, y]) => this.or(this.primitive("less", x, y), this.and(this.primitive("equal", x, y), rest)),
      this.constant(op === "atMost"),
    );
  }
}

function builtBy(node: Node): Tag | undefined {
  return node.op === "construct"
    ? node.tag
    : node.op === "constant" && node.value instanceof Data
      ? node.value.tag
      : undefined;
}

/** `(fst p, snd p)` is `p`. */
function reassembled(tag: Tag, fields: readonly Node[]): Node | undefined {
  const whole = fields[0]?.args[0];
  const isOwn = (field: Node, index: number): boolean =>
    field.op === "field" && field.tag === tag && field.index === index && field.args[0] === whole;
  return tag.siblings.length === 1 &&
    whole?.op === "variable" &&
    whole.binder.summary.kind === "product" &&
    fields.every(isOwn)
    ? whole
    : undefined;
}

const isUnlisted = (graph: Graph, set: Node): boolean =>
  set.isWide || holdsDigits(set) || isUnknownRange(set) || joinsLongRanges(graph, set);

function isInhabited(set: Node): boolean {
  if (set.op === "constant") return (set.value as SetValue).size > 0;
  if (set.op === "union") return set.args.some(isInhabited);
  return set.op === "gather" ? set.args.every(isInhabited) : set.op === "set" && set.args.length > 0;
}
