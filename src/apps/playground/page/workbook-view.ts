import { times } from "../../../support/collections.js";
import { columnLetters } from "../../../support/report/source.js";
import { plural } from "../../../support/report/wording.js";
import type { MarkedPlace, SheetPreview } from "../messages.js";
import type { ProjectFile } from "../project.js";
import { Adviser } from "./adviser.js";
import { html } from "./dom.js";

const MAX_COLUMNS = 60;

/** A workbook's sheets as FMS reads them. They cannot be edited. */
export class WorkbookView {
  private readonly adviser = new Adviser();
  private bytes: Uint8Array | undefined;
  private filled: Promise<void> = Promise.resolve();

  constructor(private readonly parent: HTMLElement) {}

  show(file: ProjectFile & { readonly bytes: Uint8Array }): void {
    if (file.bytes === this.bytes) return;
    this.bytes = file.bytes;
    this.parent.replaceChildren("Reading…");
    this.filled = this.adviser.ask("sheets", file).then((sheets = []) => {
      if (file.bytes !== this.bytes) return;
      this.parent.replaceChildren(...(sheets.length > 0 ? sheets.map(tableOf) : ["This workbook cannot be shown."]));
    });
  }

  async select({ line, cell }: Pick<MarkedPlace, "line" | "cell">): Promise<void> {
    await this.filled;
    if (!cell) return;
    const table = [...this.parent.querySelectorAll("table")].find(({ dataset }) => dataset.sheet === cell.sheet);
    const row = table?.querySelector<HTMLTableRowElement>(`[data-line="${line}"]`);
    const target = row?.cells[cell.column] ?? row ?? table;
    if (target) Object.assign(target, { tabIndex: -1 }).focus();
  }
}

function tableOf({ name, rows, rowsLeftOut }: SheetPreview): HTMLElement {
  const fullWidth = Math.max(0, ...rows.map(({ cells }) => cells.length));
  const width = Math.min(fullWidth, MAX_COLUMNS);
  const leftOut = [
    ...(rowsLeftOut > 0 ? [plural(rowsLeftOut, "more row")] : []),
    ...(fullWidth > width ? [plural(fullWidth - width, "more column")] : []),
  ];
  const caption = leftOut.length > 0 ? `${name} (not shown: ${leftOut.join(" and ")})` : name;
  return html("table", { "data-sheet": name }, [
    html("caption", {}, [caption]),
    html(
      "tr",
      {},
      times(width + 1, (column) => html("th", { scope: "col" }, [columnLetters(column)])),
    ),
    ...rows.map(({ line, cells }) =>
      html("tr", { "data-line": line }, [
        html("th", { scope: "row" }, [String(line)]),
        ...times(width, (i) => html("td", {}, [cells[i] ?? ""])),
      ]),
    ),
  ]);
}
