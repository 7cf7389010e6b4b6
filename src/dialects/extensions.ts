export const DIALECTS = ["dlv", "dlt", "sp", "tdlv", "lp"] as const;

export type Dialect = (typeof DIALECTS)[number];

/**
 * The dialect that a file's extension names. This is a module of its own, so that the dialects load only when needed.
 */
export function dialectOf(file: string): Dialect | undefined {
  return DIALECTS.find((dialect) => file.toLowerCase().endsWith(`.${dialect}`));
}
