import { remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import type { Place } from "../../support/report/source.js";
import { normaliseRule } from "./normalise.js";
import { type Atom, atomsIn, type Body, definedBy, type Head, type Predicate, type Rule } from "./rules.js";

/** Collects rules, each credited to the statement that it stands for. */
export class Builder {
  readonly rules: Rule[] = [];
  origin: Place | undefined;
  private readonly definitions = new Map<Predicate | undefined, Rule[]>();

  readonly rulesFor = (predicate: Predicate): readonly Rule[] => this.definitions.get(predicate) ?? [];

  add(head: Head, body: Body): void {
    const rule = normaliseRule({ head, body, origin: this.origin });
    if (!rule) return;
    this.rules.push(rule);
    remember(this.definitions, definedBy(rule), () => []).push(rule);
  }

  define(head: Atom, body: Body): void {
    this.add({ kind: "define", atom: head }, body);
  }

  /** The atom may hold or not, wherever the body holds. */
  choose(head: Atom, body: Body): void {
    this.add({ kind: "choose", atom: head, condition: [], exactlyOne: false }, body);
  }

  forbid(body: Body): void {
    this.add({ kind: "forbid" }, body);
  }

  /** Credits the rules that `action` adds to a statement. */
  within<T>(origin: Place | undefined, action: () => T): T {
    const outer = this.origin;
    this.origin = origin ?? outer;
    const result = action();
    this.origin = outer;
    return result;
  }

  /** Whether the body depends on no choice among the rules so far. Gringo then decides it, which makes it cheap. */
  isStatic(body: Body): boolean {
    const predicatesIn = (literals: Body): Predicate[] => atomsIn(literals).map(({ predicate }) => predicate);
    const used = reachable(predicatesIn(body), (head) =>
      this.rulesFor(head).flatMap((rule) => predicatesIn(rule.body)),
    );
    return [...used].every((predicate) => this.rulesFor(predicate).every(({ head }) => head.kind === "define"));
  }
}
