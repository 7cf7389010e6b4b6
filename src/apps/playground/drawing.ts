// A shown value, as the worker lays it out for the page.

/** What a table cell, a node or a bar shows. A colour is an index into the palette. */
export interface Label {
  readonly text: string;
  readonly colour?: number;
}

export interface Bar extends Label {
  readonly lane: number;
  readonly start: number;
  readonly end: number;
}

export type Drawing = { readonly name: string } & (
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "table"; readonly headings: readonly string[]; readonly rows: readonly (readonly Label[])[] }
  /** A board has a piece in each cell with a text. */
  | {
      readonly kind: "grid" | "board";
      readonly down: readonly string[];
      readonly across: readonly string[];
      readonly rows: readonly (readonly Label[])[];
    }
  | {
      readonly kind: "graph";
      readonly nodes: readonly (Label & { readonly note?: string })[];
      readonly edges: readonly (readonly [number, number])[];
    }
  | { readonly kind: "timeline"; readonly lanes: readonly string[]; readonly bars: readonly Bar[] }
);
