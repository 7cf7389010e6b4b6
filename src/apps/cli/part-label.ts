import type { Part } from "../../asp/parts.js";
import type { Direction } from "../../core/core.js";
import { version } from "../../generated/version.js";
import type { Report } from "../commands/reports.js";
import type { Command } from "./command.js";

/** What a run knows of its problem once the model is checked. */
export interface Identity {
  readonly fingerprint: string;
  readonly objectives: readonly Direction[];
}

/** The member `part` of a run's JSON, which `fms merge` reads. */
export interface Label extends Part, Partial<Identity> {
  /** How many solutions were asked for. */
  readonly limit: number | "all";
  /** Another version may cut the search elsewhere. */
  readonly version: string;
}

type Labelled = Command & { readonly part: Part };

export function isLabelled(command: Command): command is Labelled {
  return command.name === "run" && command.json && command.part !== undefined;
}

/** It is reported first without an identity, since a run may be cut short before it has read its model. */
export function labelReport({ part, limit }: Labelled, identity?: Identity): Report {
  const label: Label = { ...part, limit: Number.isFinite(limit) ? limit : "all", version, ...identity };
  return { kind: "result", text: "", json: { part: label } };
}
