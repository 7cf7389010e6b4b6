import type { Report } from "../../commands/reports.js";
import type { Job } from "./job.js";

// Between the pool and its workers.

export interface Order {
  readonly job: Job;
  /** By `Date.now`, which all threads share. */
  readonly deadline: number | undefined;
}

export type News = Report | { readonly kind: "crashed"; readonly reason: unknown };
