// A shown value, as the worker describes it to the page. Each view of a value holds all of it.
import type { Notation } from "../../core/notation.js";

/** The palette. `drawings.css` has a hue for each name. */
export const COLOURS = [
  "red",
  "green",
  "blue",
  "yellow",
  "purple",
  "cyan",
  "orange",
  "violet",
  "teal",
  "pink",
] as const;

export type Colour = (typeof COLOURS)[number];

/** What a cell, a node or a bar shows. */
export interface Label {
  readonly text: string;
  readonly colour?: Colour;
}

export interface TextView {
  readonly kind: "text";
  readonly text: string;
}

export interface TableView {
  readonly kind: "table";
  readonly headings: readonly string[];
  readonly rows: readonly (readonly Label[])[];
}

export interface Layer {
  /** The call that gives this layer, in a function of three arguments. */
  readonly title?: string;
  readonly down: readonly string[];
  readonly across: readonly string[];
  /** A cell is undefined where the value has none. */
  readonly rows: readonly (readonly (Label | undefined)[])[];
}

/** A board has a piece in each cell that is defined. */
export interface GridView {
  readonly kind: "grid" | "board";
  readonly layers: readonly Layer[];
}

export interface ListView {
  readonly kind: "list";
  /** In a list of numbers, `share` is an item's size as a part of the largest. */
  readonly items: readonly (Label & { readonly share?: number })[];
}

export interface TreeNode extends Label {
  /** The name of the parent's field that holds it. */
  readonly field?: string;
  readonly children: readonly TreeNode[];
}

export interface TreeView {
  readonly kind: "tree";
  readonly root: TreeNode;
  /** The value as it is written in a model. */
  readonly text: string;
}

/** It stands for all rows from one node to another, and for those back if they say the same. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly isTwoWay: boolean;
  /** A line for each row, if the rows have more to say than their ends. */
  readonly lines: readonly string[];
}

export interface GraphView {
  readonly kind: "graph";
  /** On a ring, edges have no lines of text. */
  readonly layout: "layered" | "ring";
  readonly nodes: readonly Label[];
  readonly edges: readonly Edge[];
}

/** A bar may end where it starts, or earlier. */
export interface Bar extends Label {
  readonly start: number;
  readonly end: number;
}

export interface Lane {
  readonly name: string;
  readonly bars: readonly Bar[];
}

export interface TimelineView {
  readonly kind: "timeline";
  /** The name of the field that gives the lanes. */
  readonly heading: string;
  readonly notation?: Notation;
  readonly lanes: readonly Lane[];
}

export type View = TextView | TableView | GridView | ListView | TreeView | GraphView | TimelineView;

/** The view that is shown first, and the others to switch to. No two are of the same kind. */
export type Drawing = View & { readonly name: string; readonly alternatives?: readonly View[] };
