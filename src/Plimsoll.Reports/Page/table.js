// Tables: how they are shown at any width, copied into a document, and saved as CSV.

// A cell that holds more than it shows. Its CSV has the value, and a further column for each of the extras.
class Cell {
  constructor(content, { value, extras = {}, kind, title } = {}) {
    Object.assign(this, { content, value, extras, kind, title });
  }
}

const asCell = cell => (cell instanceof Cell ? cell : new Cell(cell));

function textOf(content) {
  if (Array.isArray(content)) return content.map(textOf).filter(Boolean).join(" ");
  if (content instanceof Node) return content.textContent;
  return content === null || content === undefined || content === false ? "" : String(content);
}

// A spreadsheet would run text that starts like a formula. A number, or a range of two, is harmless.
function guarded(text) {
  const isNumbers = /^[+-]?[\d.,]+(e[+-]?\d+)?%?(( to | ±)[+-]?[\d.,]+(e[+-]?\d+)?%?)?$/.test(text);
  return /^\s*[=+\-@]/.test(text) && !isNumbers ? `'${text}` : text;
}

function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const text = guarded(value);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

// The mark at the start tells Excel that the file is UTF-8.
function saveCsv(name, rows) {
  const text = `\ufeff${rows.map(row => row.map(csvCell).join(",")).join("\n")}\n`;
  element("a", { download: `${name}.csv`, href: URL.createObjectURL(new Blob([text], { type: "text/csv" })) }).click();
}

function csvRows({ headings, rows, textColumns }) {
  const extrasOf = headings.map((_, i) => unique(rows.flatMap(row => Object.keys(row[i].extras))));
  const valueOf = (cell, i) => {
    if (cell.value !== undefined) return cell.value;
    const text = textOf(cell.content);
    if (text === "–") return null;
    return i >= textColumns && /^-?[\d,]+(\.\d+)?$/.test(text) ? Number(text.replaceAll(",", "")) : text;
  };
  return [
    headings.flatMap((heading, i) => [heading, ...extrasOf[i].map(extra => `${heading}: ${extra}`)]),
    ...rows.map(row => row.flatMap((cell, i) => [valueOf(cell, i), ...extrasOf[i].map(extra => cell.extras[extra])])),
  ];
}

// Word and Excel read no style sheet, so each cell carries its own style.
function forDocuments({ headings, rows, textColumns, title, key }) {
  const KINDS = { met: "background:#dcf1ea", missed: "background:#fbe0cf", best: "font-weight:bold", worst: "font-weight:bold" };
  const pasted = (tag, { content, kind }, i) => {
    const align = i < textColumns ? "text-align:left;mso-number-format:'\\@'" : "text-align:right";
    const styles = [
      "border:1px solid #9aa6b1;padding:2px 6px",
      align,
      ...known((kind ?? "").split(" ").map(each => KINDS[each])),
    ];
    return element(tag, { style: styles.join(";") }, guarded(textOf(content)));
  };
  const line = (tag, cells) =>
    element(
      "tr",
      null,
      cells.map((cell, i) => pasted(tag, cell, i)),
    );
  const whole = element(
    "table",
    { style: "border-collapse:collapse" },
    element("thead", null, line("th", headings.map(asCell))),
    element(
      "tbody",
      null,
      rows.map(row => line("td", row)),
    ),
  );
  const parts = [title && paragraph(guarded(title)), whole, key && paragraph(guarded(key))];
  return `<meta charset="utf-8">${element("div", null, parts).innerHTML}`;
}

function asTabbedText({ headings, rows }) {
  const quoted = text => (text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text);
  const oneLine = cell => quoted(guarded(textOf(cell.content).replace(/\s+/g, " ")));
  return [headings.map(asCell), ...rows].map(row => row.map(oneLine).join("\t")).join("\n");
}

// The copy event works in a page that was opened from a file, with no leave to ask for.
function copyTable(model, trigger) {
  const fill = event => {
    event.clipboardData.setData("text/html", forDocuments(model));
    event.clipboardData.setData("text/plain", asTabbedText(model));
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  trigger.textContent = copied ? "Copied" : "Not copied: use CSV";
  setTimeout(() => (trigger.textContent = "Copy"), 2000);
}

// The first textColumns are aligned left, and the rest as numbers. The title and the key go with a copy.
// With isGrouped, rows that share their first cell are kept together, and show it once.
function table(headings, cells, textColumns = 1, { id, title, key, isGrouped = false } = {}) {
  const padded = row => headings.map((_, i) => asCell(row[i] ?? ""));
  const model = { headings, rows: cells.map(padded), textColumns, title, key };
  const alignment = i => (i < textColumns ? "text" : "number");
  const line = (row, span) =>
    element(
      "tr",
      null,
      row.map((cell, i) => {
        if (i === 0 && span === 0) return null;
        const isLong = i < textColumns && textOf(cell.content).length > 20;
        const attributes = {
          class: [alignment(i), isLong && "long", cell.kind].filter(Boolean).join(" "),
          "data-heading": headings[i],
        };
        if (i === 0 && span > 1) attributes.rowspan = span;
        if (cell.title) attributes.title = cell.title;
        return element("td", attributes, element("span", null, cell.content));
      }),
    );
  const bodies = isGrouped
    ? unique(model.rows.map(row => row[0]))
        .map(first => model.rows.filter(row => row[0] === first))
        .map(rows =>
          element(
            "tbody",
            { class: "group" },
            rows.map((row, i) => line(row, i === 0 ? rows.length : 0)),
          ),
        )
    : element(
        "tbody",
        null,
        model.rows.map(row => line(row, 1)),
      );
  const breakable = text => text.split(/(?<=\/)/).map((part, i) => [i > 0 && element("wbr"), part]);
  const head = element(
    "thead",
    null,
    element(
      "tr",
      null,
      headings.map((text, i) => element("th", { class: alignment(i) }, breakable(text))),
    ),
  );
  const tools = [
    button("Copy", { "data-table": "copy", title: "Copy for Word or Excel" }, trigger => copyTable(model, trigger)),
    button("CSV", { "data-table": "csv", title: "Save as CSV" }, trigger =>
      saveCsv(id ?? trigger.closest("section").id, csvRows(model)),
    ),
  ];
  const node = element(
    "div",
    { class: cells.length <= 16 ? "table short" : "table", ...(id && { id }) },
    element("div", { class: "head" }, title && element("h3", null, title), tools),
    element("table", null, head, bodies),
    key && paragraph(key, "note"),
  );
  node.style.setProperty("--numbers", Math.max(0, headings.length - textColumns));
  return node;
}

// A table that is too wide puts each row's text above its numbers; or, if those still can't fit, lists them one by one.
function fitTables() {
  const NARROWEST_COLUMN = 72;
  const all = [...document.querySelectorAll(".table")];
  const isTooWide = node => node.querySelector("table").scrollWidth > node.parentElement.clientWidth + 1;
  all.forEach(node => node.classList.remove("banded", "listed"));
  const tooWide = all
    .filter(node => node.offsetParent && isTooWide(node))
    .map(node => {
      const numbers = Number(node.style.getPropertyValue("--numbers"));
      return { node, canBand: numbers > 0 && numbers * NARROWEST_COLUMN <= node.parentElement.clientWidth };
    });
  tooWide.forEach(({ node, canBand }) => node.classList.add(canBand ? "banded" : "listed"));
}
