// What every report shares: its data, text, tables and selectors. Users' text only ever goes in as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const about = data.about;
const state = {};
const views = [];

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) node.setAttribute(name, value);
  node.append(...children.flat(Infinity).filter(child => child !== null && child !== undefined && child !== false));
  return node;
}

const paragraph = (text, kind) => element("p", kind ? { class: kind } : null, text);
const list = items => element("ul", null, items.map(item => element("li", null, item)));
const pair = (...children) => element("div", { class: "pair" }, children);
const warnings = texts => texts.map(text => paragraph(sentence(text), "warning"));
const startsWithFile = text => /^\S*[./\\]\w/.test(text);
const sentence = text => (startsWithFile(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));
const numeric = text => (text === "" || text === undefined ? null : Number(text));
const column = (rows, name) => rows.map(row => numeric(row[name]));
const range = (first, count) => Array.from({ length: count }, (_, i) => first + i);
const unique = values => [...new Set(values)];
const known = values => values.filter(value => value !== null && value !== undefined);
const isChance = metric => metric.startsWith("p_") || metric === "ices_risk";
const withUnits = (title, units) => (units ? `${title} (${units})` : title);

// "340 1000 lb" would read as one number.
const inUnits = (text, units) => (!units ? text : /^\d/.test(units) ? `${text} (in ${units})` : `${text} ${units}`);

function format(value, digits = 3) {
  if (value === null || value === undefined || Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return value.toExponential(digits - 1);
  return size >= 10 ** digits ? Math.round(value).toLocaleString("en") : size === 0 ? "0" : value.toPrecision(digits).replace(/^(.*)e\+\d+$/, () => String(Math.round(value)));
}

const percent = (value, digits = 0) => (value === null || Number.isNaN(value) ? "–" : `${(100 * value).toFixed(digits)}%`);

function inWords(names) {
  const shown = names.length > 5 ? [...names.slice(0, 4), `${names.length - 4} others`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

// The first textColumns are aligned left, and the rest as numbers.
function table(headings, rows, textColumns = 1) {
  const cells = (tag, row) => element("tr", null, row.map((cell, i) => element(tag, i < textColumns ? null : { class: "number" }, cell)));
  return element("div", { class: "scroll" }, element("table", null, element("thead", null, cells("th", headings)), element("tbody", null, rows.map(row => cells("td", row)))));
}

// A part of the page that is made again whenever a selector changes.
function view(make) {
  const node = element("div");
  const refresh = () => node.replaceChildren(element("div", null, make()));
  views.push(refresh);
  refresh();
  return node;
}

// Options are [value, label]. The choice is kept in state[key], and selectors that share a key move together.
function selector(key, label, options) {
  state[key] ??= options[0][0];
  const select = element("select", { "data-key": key }, options.map(([, text]) => element("option", null, text)));
  const show = () => (select.selectedIndex = options.findIndex(([value]) => value === state[key]));
  select.addEventListener("change", () => {
    state[key] = options[select.selectedIndex][0];
    views.forEach(refresh => refresh());
  });
  views.push(show);
  show();
  return element("label", null, label, select);
}

const controls = (...selectors) => element("div", { class: "controls" }, selectors);
const section = (id, title, ...children) => element("section", { id }, element("h2", null, title), children);

function page(subtitle, selectors, sections) {
  const links = sections.map(part => element("a", { href: `#${part.id}` }, sentence(part.id.replaceAll("-", " "))));
  document.body.append(
    element("header", null, element("h1", null, about.name), paragraph(subtitle)),
    element("div", { class: "bar" }, element("div", null, selectors, element("nav", null, links))),
    element("main", null, sections, paragraph(`Made by Plimsoll ${about.version}.`, "note")));
  drawFirstFigures();
}
