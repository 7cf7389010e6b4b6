import { warning } from "../../../support/report/diagnostic.js";
import { remedies } from "../../../support/report/remedies.js";
import { listed, quoted } from "../../../support/report/wording.js";
import { type Body, rowsBelow } from "./body.js";
import { couldBeData, couldBeHeader, isHeader, isNamed } from "./header.js";
import type { Request } from "./request.js";
import { isWrittenHeader, type Sheet, type SheetRow } from "./sheet.js";
import { isShortData, titleLength } from "./title.js";
import { Top } from "./top.js";

/** Finds the columns by position, under any title and header. */
export function bodyByPosition({ rows }: Sheet, request: Request): Body {
  const top = new Top(rows, request);
  const start = titleLength(top);
  const first = rows[start];
  const header = first && (isWrittenHeader(first) || (request.hasHeader ?? isHeader(top, first))) ? first : undefined;
  if (header) warnOfSkipped(top, rows.slice(0, start), header);
  else if (first && request.hasHeader === undefined) warnOfRead(top, first);
  // Text may happen to equal its heading, so only a header over other types is known when it repeats.
  const body = header && !top.isAllText ? rowsBelow(header, rows) : rows.slice(header ? start + 1 : start);
  const positions = request.layout.columns.map((_, i) => top.indent + i);
  return { header, rows: body, positions, width: top.indent + positions.length };
}

function warnOfSkipped(top: Top, title: readonly SheetRow[], header: SheetRow): void {
  const { warn, hasHeader } = top.request;
  const doubtful = title.find((row) => !row.isBold && isShortData(top, row));
  if (doubtful && !hasHeader && !isNamed(top, header))
    warn(
      warning("this row is taken for a title, though it could be data", doubtful.place(top.indent), {
        hint: remedies().settleHeader,
      }),
    );
  if (!couldBeData(top, header)) return;
  const hint = hasHeader ? remedies().reviseHeader : remedies().settleHeader;
  warn(warning("this row is taken for a header, though it could be data", header.place(top.indent), { hint }));
}

function warnOfRead(top: Top, first: SheetRow): void {
  const { warn, layout } = top.request;
  const place = first.place(top.indent);
  const isLone = layout.columns.length > 1 && first.cells.length === top.indent + 1;
  if (isLone && top.below(first)[0]?.followsGap && isShortData(top, first)) {
    const hint = `if it is one, put a header under it; if not, ${remedies().declareNoHeader}`;
    warn(warning("this row is read as data, though it could be a title", place, { hint }));
  } else if (couldBeHeader(top, first)) {
    const hint = `${remedies().settleHeader}, or give the table a header such as ${listed(layout.columns.map(({ name }) => quoted(name)))}`;
    warn(warning("this row is read as data, though it could be a header", place, { hint }));
  }
}
