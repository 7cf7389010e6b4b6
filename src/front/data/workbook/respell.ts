/** Rewrites the valid spellings of a part that `@borgar/xlsx-convert` misreads into ones that it reads. */
export function respelled(xml: string): string {
  let row = 0;
  return (
    xml
      // LibreOffice writes these flags as words.
      .replace(/<(?:\w+:)?(?:workbookPr|row|col)\s[^<>]*>/g, (tag) =>
        tag.replace(/\s(date1904|hidden)=["']true["']/, ' $1="1"'),
      )
      // A date in ISO form would move with the machine's time zone, unless it has a time and no zone.
      .replace(
        /(\st="d"[^<>]*>\s*<(?:\w+:)?v>\d{4}-\d\d-\d\d)(T[\d:.]+)?Z?(?=<)/g,
        (_, date, time = "T00:00:00") => date + time,
      )
      // Cells may leave out their addresses, but the reader needs that of the first in each row.
      .replace(/(<(?:\w+:)?row(?=[\s>/])[^<>]*>)(?:(\s*<(?:\w+:)?c)(?=[\s>/])(?![^<>]*\sr=))?/g, (whole, tag, cell) => {
        row = Number(/\sr=["'](\d+)/.exec(tag)?.[1] ?? row + 1);
        return cell ? `${whole} r="A${row}"` : whole;
      })
  );
}
