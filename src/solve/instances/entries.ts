import type { Failure } from "../../core/primitives.js";
import { groupsOf, remember } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { type Description, describeBindings } from "./bindings.js";
import { bindingsOf, type Instance, type Piece } from "./instance.js";

/** The instances that share their source text and their label, as people read them. */
export interface Entry {
  readonly place: Place;
  readonly template: Place | undefined;
  readonly label: string | undefined;
  readonly count: number;
  /** Clauses such as `n = 3, d in {1..7}`. Each instance is in one of them. */
  readonly bindings: readonly string[];
  /** No instance and no failure was left out for length. */
  readonly isComplete: boolean;
  /** `which` has the bindings of the instances that fail in this way, unless they all do. */
  readonly failures: readonly { readonly failure: Failure; readonly which: readonly string[] }[];
}

/** A message has the operands in it, so each instance may have its own. */
const MAX_FAILURES = 5;

/** One entry for each statement, or for each conjunct of one, in the order of their first instances. */
export function entriesOf(instances: readonly Instance[], failures?: ReadonlyMap<Instance, Failure>): Entry[] {
  // The branches of a known `if` are two pieces with one text.
  const keys = new Map<Piece, string>();
  const keyOf = ({ piece, label }: Instance): string =>
    remember(keys, piece, () => JSON.stringify([spanOf(piece.place), spanOf(piece.template), piece.names])) +
    (label ?? "");
  return groupsOf(instances, keyOf).map((group) => {
    const { piece, label } = at(group, 0);
    const failureOf = (instance: Instance): Failure => defined(failures?.get(instance));
    const failing = groupsOf(
      group.filter((instance) => failures?.has(instance)),
      (instance) => JSON.stringify([failureOf(instance).message, spanOf(failureOf(instance).place)]),
    );
    const { clauses, isComplete } = described(group);
    return {
      place: piece.place,
      template: piece.template,
      label,
      count: group.length,
      bindings: clauses,
      isComplete: isComplete && failing.length <= MAX_FAILURES,
      failures: failing.slice(0, MAX_FAILURES).map((some) => ({
        failure: failureOf(at(some, 0)),
        which: some.length < group.length ? described(some).clauses : [],
      })),
    };
  });
}

const spanOf = (place: Place | undefined): string => (place ? `${place.start} ${place.end} ${place.source.file}` : "");

/** Instances are one line of a summary if they share their label, or else their text. */
export const headingKeyOf = ({ label, piece }: Instance): string =>
  label === undefined ? `at ${spanOf(piece.place)} ${spanOf(piece.template)}` : `label ${label}`;

function described(instances: readonly Instance[]): Description {
  return describeBindings(
    at(instances, 0).piece.names.map(([name]) => name),
    instances.map((instance) => bindingsOf(instance).map(([, value]) => value)),
  );
}
