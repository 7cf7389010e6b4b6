import { at, defined } from "./invariant.js";

export interface Component<T> {
  readonly members: readonly T[];
  readonly cyclic: boolean;
}

/** The strongly connected components reached from `roots`, each after those that it depends on (Tarjan). */
export function components<T>(roots: Iterable<T>, dependencies: (node: T) => Iterable<T>): Component<T>[] {
  interface Visit {
    readonly node: T;
    readonly depth: number;
    readonly successors: Iterator<T>;
    lowLink: number;
    hasSelfLoop: boolean;
  }
  const finished = Number.POSITIVE_INFINITY;
  const depths = new Map<T, number>();
  const stack: T[] = [];
  const path: Visit[] = [];
  const found: Component<T>[] = [];

  function enter(node: T): void {
    const depth = stack.push(node) - 1;
    depths.set(node, depth);
    path.push({ node, depth, lowLink: depth, hasSelfLoop: false, successors: dependencies(node)[Symbol.iterator]() });
  }

  function leave(): void {
    const visit = defined(path.pop());
    if (visit.lowLink < visit.depth) {
      at(path, -1).lowLink = Math.min(at(path, -1).lowLink, visit.lowLink);
      return;
    }
    const members = stack.splice(visit.depth);
    for (const member of members) depths.set(member, finished);
    found.push({ members, cyclic: visit.hasSelfLoop || members.length > 1 });
  }

  for (const root of roots) {
    if (!depths.has(root)) enter(root);
    while (path.length > 0) {
      const visit = at(path, -1);
      const next = visit.successors.next();
      if (next.done) leave();
      else if (!depths.has(next.value)) enter(next.value);
      else {
        visit.lowLink = Math.min(visit.lowLink, defined(depths.get(next.value)));
        visit.hasSelfLoop ||= next.value === visit.node;
      }
    }
  }
  return found;
}

export function reachable<T>(roots: Iterable<T>, successors: (node: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
}
