// What the two layouts of a graph give. Lengths are in pixels.

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** The nodes and edges are in the order of the view's. No two boxes overlap, unless a node holds its own label. */
export interface GraphLayout {
  readonly nodes: readonly { readonly shape: Box; readonly label: Box }[];
  /** An edge is a curve from its first point to its last, which bends towards those between. */
  readonly edges: readonly { readonly points: readonly Point[]; readonly label?: Box }[];
}

export const LINE_HEIGHT = 18;

/** The point at a distance from one point, in the direction of another, and turned by an angle. */
export function towards(from: Point, to: Point, distance: number, turn = 0): Point {
  const angle = Math.atan2(to.y - from.y, to.x - from.x) + turn;
  return { x: from.x + distance * Math.cos(angle), y: from.y + distance * Math.sin(angle) };
}

/** The smallest box around all of a layout. */
export function boundsOf({ nodes, edges }: GraphLayout): Box {
  const boxes = [...nodes.flatMap(({ shape, label }) => [shape, label]), ...edges.flatMap(({ label }) => label ?? [])];
  const points = [
    ...boxes.flatMap(({ x, y, width, height }) =>
      [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height })),
    ),
    ...edges.flatMap((edge) => edge.points),
  ];
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}
