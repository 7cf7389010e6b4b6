import type { Model, ModelData } from "highs";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Multiple } from "./certificate.js";
import type { Literal, Point, Row, Sum } from "./rows.js";

/** Whoever provides it disposes of the models. */
export interface Models {
  createModel(data: ModelData): Model;
}

/** What HiGHS says, which proves nothing. */
export type Estimate =
  | { readonly kind: "optimum"; readonly point: Point; readonly multiples: readonly Multiple[] }
  | { readonly kind: "infeasible"; readonly multiples: readonly Multiple[] }
  | { readonly kind: "unfinished" | "failed" };

/** A row of HiGHS. Two rows that bound one sum from both sides share it, and the sign of its multiplier tells which. */
interface Range {
  readonly from: Row;
  to?: Row;
}

/** The least that the row's sum over variables, without negations, may be. */
const lowerOf = ({ terms, least }: Row): number =>
  terms.reduce((rest, { literal, weight }) => (literal < 0 ? rest - weight : rest), least);

function rangesOf(rows: readonly Row[]): Range[] {
  const unpaired = new Map<string, Range>();
  const keyOf = ({ terms }: Row, sign: number): string =>
    terms.map(({ literal, weight }) => `${sign * literal} ${weight}`).join();
  return rows.flatMap((row) => {
    const other = unpaired.get(keyOf(row, -1));
    // HiGHS gives no multipliers for bounds that cross.
    if (other && !other.to && lowerOf(other.from) <= -lowerOf(row)) {
      other.to = row;
      return [];
    }
    const range = { from: row };
    unpaired.set(keyOf(row, 1), range);
    return range;
  });
}

const [OPTIMAL, INFEASIBLE, ITERATION_LIMIT] = [7, 8, 14];
/** After so many pivots, it returns so that its caller can tell the time. */
const PIVOTS = 2000;

/** A linear program in HiGHS, which starts each search from the basis of the last. */
export class Simplex {
  /** An estimate of its time so far in microseconds, which is the same in each run. */
  work = 0;
  private readonly model: Model;
  private readonly rows: Range[] = [];
  /** For each variable, its column. */
  private readonly columns = new Map<number, number>();
  /** HiGHS's tolerances are absolute, so it gets an objective with moderate weights. */
  private readonly scale: number;

  constructor(
    highs: Models,
    private readonly variableCount: number,
    rows: readonly Row[],
    objective: Sum,
  ) {
    for (const { terms } of [objective, ...rows])
      for (const { literal } of terms) remember(this.columns, Math.abs(literal), () => this.columns.size);
    const numCols = this.columns.size;
    this.scale = objective.terms.reduce((scale, { weight }) => Math.max(scale, weight / 1000), 1);
    const colCost = new Float64Array(numCols);
    for (const [i, { literal, weight }] of objective.terms.entries())
      colCost[i] = (Math.sign(literal) * weight) / this.scale;
    const [colLower, colUpper] = [new Float64Array(numCols), new Float64Array(numCols).fill(1)];
    const matrix = { format: "csr", numRows: 0, numCols, starts: [0], indices: [], values: [] } as const;
    this.model = highs.createModel({
      numCols,
      numRows: 0,
      colCost,
      colLower,
      colUpper,
      rowLower: [],
      rowUpper: [],
      matrix,
    });
    // Presolve would leave no multipliers for a program without a solution.
    this.model.options.set({ output_flag: false, presolve: "off", solver: "simplex", simplex_iteration_limit: PIVOTS });
  }

  /** It has a column for each variable of the objective, and of the rows that it was made for. */
  knows({ terms }: Row): boolean {
    return terms.every(({ literal }) => this.columns.has(Math.abs(literal)));
  }

  add(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const [starts, indices, values] = [[0], [], []] as [number[], number[], number[]];
    const ranges = rangesOf(rows);
    for (const range of ranges) {
      this.rows.push(range);
      for (const { literal, weight } of range.from.terms) {
        indices.push(this.columns.get(Math.abs(literal)) ?? -1);
        values.push(Math.sign(literal) * weight);
      }
      starts.push(indices.length);
    }
    this.work += 2 * (this.rows.length + this.columns.size);
    this.model.addRows({
      lower: Float64Array.from(ranges, ({ from }) => lowerOf(from)),
      upper: Float64Array.from(ranges, ({ to }) => (to ? -lowerOf(to) : Number.POSITIVE_INFINITY)),
      matrix: {
        format: "csr",
        numRows: ranges.length,
        numCols: this.columns.size,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
  }

  /** `truthOf` tells which variables are decided. */
  solve(truthOf: (literal: Literal) => number): Estimate {
    const { model, columns } = this;
    const [lower, upper] = [new Float64Array(columns.size), new Float64Array(columns.size)];
    for (const [variable, column] of columns) {
      lower[column] = Number(truthOf(variable) > 0);
      upper[column] = Number(truthOf(variable) >= 0);
    }
    const point = new Float64Array(this.variableCount + 1).map((_, variable) => Number(truthOf(variable) > 0));
    if (columns.size === 0) return { kind: "optimum", point, multiples: [] };
    model.changeColsBounds({ kind: "range", from: 0, to: columns.size - 1 }, lower, upper);
    const { modelStatus } = model.run();
    const [pivots, size] = [Number(model.info.get("simplex_iteration_count")), this.rows.length + columns.size];
    this.work += 200 + 0.5 * size + Math.max(0, pivots) * (10 + 0.035 * size);
    if (modelStatus === ITERATION_LIMIT) return { kind: "unfinished" };
    if (modelStatus === INFEASIBLE)
      return { kind: "infeasible", multiples: this.multiplesOf(model.getDualRay()?.values) };
    if (modelStatus !== OPTIMAL) return { kind: "failed" };
    const { colValue, rowDual } = model.getSolution();
    for (const [variable, column] of columns) point[variable] = colValue[column] ?? 0;
    return { kind: "optimum", point, multiples: this.multiplesOf(rowDual.map((dual) => dual * this.scale)) };
  }

  private multiplesOf(multipliers: Float64Array | undefined): Multiple[] {
    const multiples: Multiple[] = [];
    multipliers?.forEach((multiplier, i) => {
      const row = at(this.rows, i)[multiplier > 0 ? "from" : "to"];
      if (row && Math.abs(multiplier) > 1e-11) multiples.push({ row, multiplier: Math.abs(multiplier) });
    });
    return multiples;
  }
}
