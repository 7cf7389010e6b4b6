import { groupsOf } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { plural, shortened } from "../../support/report/wording.js";
import { entriesOf, headingKeyOf } from "../models/explanations.js";
import type { Breakdown, Share } from "../models/scores.js";
import { excerpt, instanceJson, named, oneLine } from "./instances.js";
import { type Style, wrapped } from "./layout.js";

const [MAX_HEADINGS, MAX_ROWS, MAX_LINES] = [40, 10, 5];
/** In columns. A line of a solution starts with `// `. */
const [MIN_ROOM, COMMENT_MARK] = [40, 3];

export const breakdownJson = (breakdown: Breakdown): object[][] =>
  breakdown.map((shares) => shares.map((share) => ({ ...instanceJson(share), value: share.value })));

/** A table for each objective, by label or by line, with the largest part first. */
export function breakdownLines(breakdown: Breakdown, style: Style): string[] {
  return breakdown.flatMap((shares, i) => {
    const subject = breakdown.length === 1 ? "The cost" : `Objective ${i + 1}`;
    if (shares.length === 0) return [`${subject} has no part that is not 0.`];
    return [`${subject} comes from:`, ...aligned(breakdownRows(shares), style)];
  });
}

export interface Row {
  readonly amount: number;
  /** 0 for a heading, and 1 for instances under it. */
  readonly depth: number;
  readonly text: string;
  /** It stands for the instances that have no row of their own. */
  readonly isRest?: boolean;
}

export const breakdownRows = (shares: readonly Share[]): Row[] =>
  largest(groupsOf(shares, headingKeyOf), MAX_HEADINGS, 0, (group) => [
    { amount: totalOf(group), depth: 0, text: headingOf(at(group, 0)) },
    ...rowsUnder(group),
  ]);

const totalOf = (shares: readonly Share[]): number => shares.reduce((total, { value }) => total + value, 0);

function headingOf({ label, piece: { place, template } }: Share): string {
  if (label !== undefined) return oneLine(label);
  return [place, template].flatMap((each) => (each ? `${named(each)}: ${excerpt(each)}` : [])).join(", in ");
}

/** Instances of one value share a row. */
function rowsUnder(group: readonly Share[]): Row[] {
  if (group.every(({ piece }) => piece.names.length === 0)) return [];
  const alike = groupsOf(group, ({ value, piece }) => JSON.stringify([value, piece.names]));
  return largest(alike, MAX_ROWS, 1, (shares) => {
    const bindings = entriesOf(shares).flatMap((entry) => entry.bindings);
    const each = shares.length > 1 ? `${at(shares, 0).value} each for ` : "";
    return [{ amount: totalOf(shares), depth: 1, text: each + (bindings.join("; ") || plural(shares.length, "part")) }];
  });
}

/** The rows of the largest groups, and one for all the rest. */
function largest(groups: readonly Share[][], most: number, depth: number, rowsOf: (group: Share[]) => Row[]): Row[] {
  const sorted = groups
    .map((group) => ({ group, size: Math.abs(totalOf(group)) }))
    .sort((a, b) => b.size - a.size)
    .map(({ group }) => group);
  const rest = sorted.slice(most).flat();
  const text = plural(rest.length, "more instance");
  return [
    ...sorted.slice(0, most).flatMap(rowsOf),
    ...(rest.length > 0 ? [{ amount: totalOf(rest), depth, text, isRest: true }] : []),
  ];
}

function aligned(rows: readonly Row[], { width }: Style): string[] {
  const digits = rows.reduce((most, { amount }) => Math.max(most, String(amount).length), 0) + 2;
  return rows.flatMap(({ amount, depth, text: own, isRest }) => {
    const text = isRest ? `${own}, which \`--json\` lists` : own;
    const start = `${String(amount).padStart(digits * (depth + 1))}  `;
    const room = Math.max(MIN_ROOM, width - start.length - COMMENT_MARK);
    const all = depth === 0 ? [shortened(text, room)] : wrapped(text, room);
    const lines = all.length > MAX_LINES ? [...all.slice(0, MAX_LINES), "and more, which `--json` lists"] : all;
    return lines.map((line, i) => (i > 0 ? " ".repeat(start.length) : start) + line);
  });
}
