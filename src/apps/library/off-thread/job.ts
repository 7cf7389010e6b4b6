import { jsonOfObject } from "../../../front/data/javascript.js";
import { isWorkbookFile, openWorkbook, Workbook } from "../../../front/data/workbook/workbook.js";
import { reject } from "../../../support/report/diagnostic.js";
import { quoted } from "../../../support/report/wording.js";
import type { Expression } from "../expression.js";
import { filesOfPlan } from "../input.js";
import { type Content, type Files, type ModelOptions, textsOf } from "../options.js";
import type { Asked } from "../tasks.js";
import { bytesOf } from "../workbooks.js";

type Contents = Readonly<Record<string, Content>>;

/** A plan's JSON, or its files. */
type SentPlan = string | Contents;

/** A call of `solve`, as it goes to a worker. Values go as JSON, since a proxy or an object with methods cannot be cloned. */
export interface Job {
  readonly source: Content;
  readonly data: string;
  readonly files: Contents;
  readonly near: SentPlan | undefined;
  readonly start: SentPlan | undefined;
  readonly rest: Omit<Request, "data" | "files" | "near" | "start">;
}

export type Request = ModelOptions<object> & Asked;

export function jobOf(source: Content | Expression, request: Request): Job {
  const {
    data = {},
    files = {},
    imports = {},
    near,
    start,
    header,
    file,
    plain,
    assume,
    limit,
    breakdown,
    differ,
  } = request;
  for (const [name, value] of Object.entries(data))
    if (typeof value === "function")
      reject(`${quoted(name)} is a function, which \`solve\` cannot hand to its worker`, undefined, {
        hint: "pass a table of its results, or use `compile`",
        path: [name],
      });
  return {
    source: sent(source),
    data: jsonOfObject("the data", data),
    files: contentsOf(files),
    near: near && sentPlan("`near`", near),
    start: start && sentPlan("`start`", start),
    rest: { imports: contentsOf(imports), assume: textsOf(assume), header, file, plain, limit, breakdown, differ },
  };
}

/** Bytes are copied, since the job may wait in the queue while the caller changes them. */
function sent(content: Content | Expression | Workbook): Content {
  if (content instanceof Workbook) return bytesOf(content);
  return ArrayBuffer.isView(content) ? new Uint8Array(content) : String(content);
}

const contentsOf = (files: Files): Contents =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [name, sent(content)]));

function sentPlan(name: string, plan: object): SentPlan {
  const files = filesOfPlan(plan);
  return files ? contentsOf(files) : jsonOfObject(name, plan);
}

/** The reverse of `jobOf`, with each workbook opened. */
export async function requestOf({ data, files, near, start, rest }: Job): Promise<Request> {
  return {
    ...rest,
    data: JSON.parse(data),
    files: await opened(files),
    near: await planOf(near),
    start: await planOf(start),
  };
}

async function planOf(plan: SentPlan | undefined): Promise<object | undefined> {
  return typeof plan === "string" ? JSON.parse(plan) : plan && { files: await opened(plan) };
}

/** A workbook may have any name, and is known by the start of its archive. */
async function opened(contents: Contents): Promise<Files> {
  const files: [string, Content | Workbook][] = [];
  for (const [name, content] of Object.entries(contents)) {
    const isWorkbook =
      typeof content !== "string" &&
      (isWorkbookFile(name) || String.fromCharCode(...content.subarray(0, 4)) === "PK\x03\x04");
    files.push([name, isWorkbook ? await openWorkbook(name, content) : content]);
  }
  return Object.fromEntries(files);
}
