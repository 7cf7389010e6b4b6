// The views that are rows of cells.
import { at } from "../../../../support/invariant.js";
import { plural } from "../../../../support/report/wording.js";
import type { GridView, Label, ListView, TableView } from "../../drawing.js";
import { button, html } from "../dom.js";

const ROWS_AT_A_TIME = 1000;

const cellOf = (label: Label | undefined): HTMLElement =>
  label ? html("td", { "data-colour": label.colour }, [label.text]) : html("td", { class: "absent" });

function headOf(headings: readonly string[]): HTMLElement {
  const cells = headings.map((text) => html("th", { scope: "col" }, [text]));
  return html("thead", {}, [html("tr", {}, cells)]);
}

/** A long table starts with its first rows, and says how many follow. */
export function table({ headings, rows }: TableView): HTMLElement[] {
  const body = html("tbody");
  const count = html("span");
  const more = html("p", { class: "more" }, [count, button({}, ["Show more"], extend)]);
  function extend(): void {
    const next = rows.slice(body.rows.length, body.rows.length + ROWS_AT_A_TIME);
    body.append(...next.map((row) => html("tr", {}, row.map(cellOf))));
    count.textContent = `${body.rows.length.toLocaleString("en")} of ${plural(rows.length, "row")}`;
    if (body.rows.length === rows.length) more.remove();
  }
  extend();
  const element = html("table", {}, headings.length > 0 ? [headOf(headings), body] : [body]);
  return rows.length > ROWS_AT_A_TIME ? [element, more] : [element];
}

export function grid({ layers }: GridView): HTMLElement[] {
  return layers.map(({ title, down, across, rows }) =>
    html("table", { style: `--columns: ${across.length}` }, [
      ...(title === undefined ? [] : [html("caption", {}, [html("span", {}, [title])])]),
      headOf(["", ...across]),
      html(
        "tbody",
        {},
        rows.map((row, i) => html("tr", {}, [html("th", { scope: "row" }, [at(down, i)]), ...row.map(cellOf)])),
      ),
    ]),
  );
}

export function list({ items }: ListView): HTMLElement {
  return html(
    "ol",
    {},
    items.map(({ text, colour, share }) =>
      html("li", {}, [
        html(
          "span",
          { "data-colour": colour, ...(share !== undefined && { class: "sized", style: `--share: ${share}` }) },
          [text],
        ),
      ]),
    ),
  );
}
