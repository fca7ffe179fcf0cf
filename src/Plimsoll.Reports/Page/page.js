// What every report shares: its data, text and selectors. Users' text only ever goes in as text nodes.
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
const note = text => element("span", { class: "note" }, text);
const list = items =>
  element(
    "ul",
    null,
    items.map(item => element("li", null, item)),
  );
const pair = (...children) => element("div", { class: "pair" }, children);
const folded = (title, ...children) => element("details", null, element("summary", null, title), children);
const warnings = texts => texts.map(text => paragraph(sentence(text), "warning"));
const startsWithFile = text => /^\S*[./\\]\w/.test(text);
const sentence = text => (startsWithFile(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));
const numeric = text => (text === "" || text === undefined ? null : Number(text));
const column = (rows, name) => rows.map(row => numeric(row[name]));
const range = (first, count) => Array.from({ length: count }, (_, i) => first + i);
const unique = values => [...new Set(values)];
const known = values => values.filter(value => value !== null && value !== undefined);
const chunks = (values, size) => range(0, Math.ceil(values.length / size)).map(i => values.slice(i * size, (i + 1) * size));
const isChance = metric =>
  metric.startsWith("p_") || metric === "ices_risk" || about.metrics?.some(each => each.name === metric && each.is_chance);
const withUnits = (title, units) => (units ? `${title} (${units})` : title);

// "340 1000 lb" would read as one number.
const inUnits = (text, units) => (!units ? text : /^\d/.test(units) ? `${text} (in ${units})` : `${text} ${units}`);

function format(value, digits = 3) {
  if (value === null || value === undefined || Number.isNaN(value)) return "–";
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size >= 1e15 || size < 1e-4) return value.toExponential(digits - 1);
  const rounded = value.toPrecision(digits);
  return rounded.includes("e") || (size >= 1000 && !rounded.includes(".")) ? Math.round(value).toLocaleString("en") : rounded;
}

const percent = (value, digits = 0) => (value === null || Number.isNaN(value) ? "–" : `${(100 * value).toFixed(digits)}%`);

// Something that happened is never shown as 0%, nor something that failed to as 100%.
function chance(value, digits = 0) {
  const step = 10 ** -digits / 100;
  if (value > 0 && value < step / 2) return `<${percent(step, digits)}`;
  if (value < 1 && value >= 1 - step / 2) return `>${percent(1 - step, digits)}`;
  return percent(value, digits);
}

function inWords(names, most = 5) {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} others`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

function button(text, attributes, act) {
  const node = element("button", { type: "button", ...attributes }, text);
  node.addEventListener("click", () => act(node));
  return node;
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
  const select = element(
    "select",
    { "data-key": key },
    options.map(([, text]) => element("option", null, text)),
  );
  const printed = element("strong", { class: "printed" });
  const show = () => {
    select.selectedIndex = options.findIndex(([value]) => value === state[key]);
    printed.textContent = options[select.selectedIndex]?.[1] ?? "";
  };
  select.addEventListener("change", () => {
    state[key] = options[select.selectedIndex][0];
    views.forEach(refresh => refresh());
    fitTables();
  });
  views.push(show);
  show();
  return element("label", null, label, select, printed);
}

const controls = (...selectors) => element("div", { class: "controls" }, selectors);
const section = (id, title, ...children) => element("section", { id }, element("h2", null, title), children);

function page(subtitle, selectors, sections) {
  const links = sections.map(part => element("a", { href: `#${part.id}` }, sentence(part.id.replaceAll("-", " "))));
  document.body.append(
    element("header", null, element("h1", null, about.name), paragraph(subtitle)),
    element("div", { class: "bar" }, element("div", null, selectors, element("nav", null, links))),
    element("main", null, sections, paragraph(`Made by Plimsoll ${about.version}.`, "note")),
  );
  fitTables();
  figures[0]?.draw();
}

// Paper has no scrolling and nothing to click, so the page takes its width, and every figure is drawn.
function setPaper(isPaper) {
  document.body.classList.toggle("paper", isPaper);
  document.querySelectorAll("details.always-printed").forEach(details => (details.open = isPaper));
  fitTables();
  figures.filter(entry => isPaper || entry.visible).forEach(entry => entry.draw());
}

addEventListener("beforeprint", () => setPaper(true));
addEventListener("afterprint", () => setPaper(false));
addEventListener("toggle", () => fitTables(), true);
addEventListener("resize", () => {
  fitTables();
  figures.filter(entry => entry.visible).forEach(entry => entry.draw());
});
