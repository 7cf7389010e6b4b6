import { constant, FALSE, ifThenElse, primitive, TRUE } from "../../core/build.js";
import type { Expr } from "../../core/core.js";
import { alternativesOf, type Space, type Subsets } from "../../core/spaces/space.js";
import { type Data, EMPTY_SET, isWrapper, type SetValue, type Value } from "../../core/value.js";
import { balanced, remember, unique } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { isFixed, type Layout, type NumberLayout, type Slot, type SplitLayout } from "./layout.js";
import type { OfKey, Parts } from "./parts.js";
import type { Rewrite } from "./reads.js";
import type { Builders } from "./values.js";

export const all = (tests: readonly Expr[]): Expr =>
  tests.includes(FALSE)
    ? FALSE
    : balanced(
        tests.filter((test) => test !== TRUE),
        TRUE,
        (a, b) => ifThenElse(a, b, FALSE),
      );
export const some = (tests: readonly Expr[]): Expr =>
  tests.includes(TRUE)
    ? TRUE
    : balanced(
        tests.filter((test) => test !== FALSE),
        FALSE,
        (a, b) => ifThenElse(a, TRUE, b),
      );

const atMost = (a: Expr, b: Expr): Expr => primitive("atMost", [a, b]);

/** What the slots must meet to stand for a member of a space, and to do so in only one way. */
export class Conditions {
  private readonly tests = new Map<Layout, Map<Space, OfKey>>();

  /** `rewritten` gives an expression of the model in terms of slots. */
  constructor(
    private readonly parts: Parts,
    private readonly builders: Builders,
    private readonly rewritten: Rewrite,
  ) {}

  /** A field that the constructor does not have is at rest. Its own unused fields are pinned in their turn. */
  pins(root: Layout, key: Expr): Expr[] {
    const [layouts, tests] = [[root], [] as Expr[]];
    for (const layout of layouts) {
      if (layout.kind === "number") tests.push(this.isUnambiguous(layout, key));
      if (layout.kind !== "split") continue;
      for (const field of unique(layout.constructors.flatMap(({ fields }) => fields))) {
        const users = layout.constructors.flatMap(({ fields }, i) =>
          fields.includes(field) ? this.builders.hasConstructor(layout, i, key) : [],
        );
        if (users.length < layout.constructors.length) tests.push(some([...users, this.isAtRest(field, key)]));
        layouts.push(field);
      }
    }
    return tests.filter((test) => test !== TRUE);
  }

  isMember(layout: Layout, space: Space, key: Expr): Expr {
    const test: OfKey = (each) =>
      layout.kind === "split"
        ? this.splitIsMember(layout, space, each)
        : some(
            alternativesOf(space).map((part) => this.wholeIsMember(layout, part, this.builders.value(layout, each))),
          );
    return remember(
      remember(this.tests, layout, () => new Map()),
      space,
      () => this.parts.shared(test),
    )(key);
  }

  private isLeast(slot: Slot, key: Expr): Expr {
    const least = slot.choice === "subset" ? EMPTY_SET : defined(slot.values.least);
    return isFixed(slot) ? TRUE : primitive("equal", [this.parts.read(slot, key), constant(least)]);
  }

  private isAtRest(layout: Layout, key: Expr): Expr {
    if (layout.kind === "whole") return this.isLeast(layout.slot, key);
    if (layout.kind === "number") return all(layout.bits.map(({ slot }) => this.isLeast(slot, key)));
    const { fields } = at(layout.constructors, 0);
    return all([this.builders.hasConstructor(layout, 0, key), ...fields.map((field) => this.isAtRest(field, key))]);
  }

  /** The last bit weighs less than a power of two, and is used only for what the others cannot reach. */
  private isUnambiguous({ bits }: NumberLayout, key: Expr): Expr {
    const [last, lower] = [at(bits, -1), bits.slice(0, -1)];
    const overlap = 2 ** lower.length - last.weight;
    return overlap === 0
      ? TRUE
      : some([this.isLeast(last.slot, key), atMost(constant(overlap), this.builders.sum(0, lower, key))]);
  }

  private splitIsMember(layout: SplitLayout, space: Space, key: Expr): Expr {
    const tests = layout.constructors.map(({ tag, fields }, position) => {
      const isIn = (part: Space): Expr => {
        if (part.kind === "product")
          return part.tag === tag
            ? all(fields.map((field, i) => this.isMember(field, at(part.fields, i), key)))
            : FALSE;
        if (!("set" in part) || !part.set.elements.some((value) => (value as Data).tag === tag)) return FALSE;
        const [only] = part.kind === "listed" && isWrapper(tag) ? fields : [];
        if (only?.kind === "whole" && only.slot.choice === "element" && part.size === only.slot.values.size)
          return TRUE;
        return part.kind === "listed" && tag.arity === 0
          ? TRUE
          : this.has(part, this.builders.constructed(layout, position, key));
      };
      return some(alternativesOf(space).map(isIn));
    });
    if (tests.every((test) => test === TRUE)) return TRUE;
    return some(tests.map((test, i) => all([this.builders.hasConstructor(layout, i, key), test])));
  }

  private wholeIsMember(layout: Exclude<Layout, SplitLayout>, space: Space, value: Expr): Expr {
    const { values } = layout.kind === "whole" ? layout.slot : layout;
    if (space.kind === "subsets") return isAmong(space, values, value);
    const isElement = layout.kind === "number" || layout.slot.choice === "element";
    if (space.kind === "listed" && isElement && space.size === values.size) return TRUE;
    return "set" in space ? this.has(space, value) : FALSE;
  }

  private has(space: Space & { kind: "listed" | "unknown" }, value: Expr): Expr {
    return primitive("member", [space.kind === "listed" ? constant(space.set) : this.rewritten(space.expr), value]);
  }
}

/** For a subset of `elements`. */
function isAmong({ required, optional, fewest, most }: Subsets, elements: SetValue, subset: Expr): Expr {
  const holds = (element: Value): Expr => primitive("member", [subset, constant(element)]);
  const absent = elements.elements.filter((element) => !required.has(element) && !optional.has(element));
  const size = primitive("count", [subset]);
  return all([
    ...required.elements.map(holds),
    ...absent.map((element) => primitive("not", [holds(element)])),
    fewest > 0 ? atMost(constant(required.size + fewest), size) : TRUE,
    most < optional.size ? atMost(size, constant(required.size + most)) : TRUE,
  ]);
}
