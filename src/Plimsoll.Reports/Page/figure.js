// Figures are drawn when they come into view, and each can be saved as SVG, PNG or CSV.

// Okabe and Ito's colours, which colour-blind readers can tell apart. Past seven, the symbol and the dashes change too.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222"];
const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "cross", "star"];
const DASHES = ["solid", "dash", "dot", "dashdot", "longdash", "longdashdot"];
const GREY = "#6b7783";
const figures = [];

const colourOf = i => COLOURS[i % COLOURS.length];
const markerOf = (i, size = 9) => ({
  color: colourOf(i),
  symbol: SYMBOLS[Math.floor(i / COLOURS.length) % SYMBOLS.length],
  size,
});
const lineOf = (i, width = 2) => ({ color: colourOf(i), dash: DASHES[Math.floor(i / COLOURS.length) % DASHES.length], width });
const faded = (colour, alpha) =>
  colour +
  Math.round(255 * alpha)
    .toString(16)
    .padStart(2, "0");

// Plotly reads a few tags and entities in its labels.
const plain = text => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const original = text =>
  String(text).replaceAll("<br>", "").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

const isOnPaper = () => document.body.classList.contains("paper");

const axis = (title, more) => ({
  title: { text: plain(title), standoff: 6, font: { size: 13 } },
  automargin: true,
  gridcolor: "#e9edf0",
  zeroline: false,
  exponentformat: "power",
  minexponent: 7,
  separatethousands: true,
  ...more,
});
const fromZero = (title, more) => axis(title, { rangemode: "tozero", ...more });
const yearAxis = (title = "Year") => axis(title, { tickformat: "d", tickangle: 0 });
const nameAxis = names => axis("", { tickvals: range(0, names.length), names, range: [names.length - 0.5, -0.5] });
const level = (y, yref = "y", xref = "paper") => ({
  type: "line",
  xref,
  yref,
  x0: 0,
  x1: 1,
  y0: y,
  y1: y,
  line: { color: GREY, width: 1, dash: "dash" },
});
const upright = (x, dash = "dash") => ({
  type: "line",
  yref: "paper",
  x0: x,
  x1: x,
  y0: 0,
  y1: 1,
  line: { color: GREY, width: 1, dash },
});
const line = (name, x, y, style, more) => ({
  type: "scatter",
  mode: known(y).length > 1 ? "lines" : "markers",
  name: plain(name),
  x,
  y,
  line: style,
  marker: { color: style.color },
  ...more,
});
const points = (name, x, y, marker, more) => ({ type: "scatter", mode: "markers", name: plain(name), x, y, marker, ...more });
const bars = (values, low, high, colour) => ({
  type: "data",
  symmetric: false,
  array: high.map((end, i) => (end ?? values[i]) - values[i]),
  arrayminus: low.map((end, i) => values[i] - (end ?? values[i])),
  color: colour,
  thickness: 1.3,
  width: 0,
});

function band(name, x, low, high, colour) {
  const edge = { type: "scatter", mode: "lines", x, line: { width: 0, color: colour }, showlegend: false, hoverinfo: "skip" };
  return [
    { ...edge, name: plain(`${name}, lower`), y: low },
    { ...edge, name: plain(`${name}, upper`), y: high, fill: "tonexty", fillcolor: colour },
  ];
}

// The four quarters of a Kobe plot: green where the stock is healthy, and red where it is overfished, with overfishing.
function kobeZones(right, top) {
  const zone = (x0, x1, y0, y1, colour) => ({
    type: "rect",
    x0,
    x1,
    y0,
    y1,
    fillcolor: faded(colour, 0.15),
    line: { width: 0 },
    layer: "below",
  });
  return [
    zone(1, right, 0, 1, "#009e73"),
    zone(0, 1, 1, top, "#d55e00"),
    zone(0, 1, 0, 1, "#f0e442"),
    zone(1, right, 1, top, "#f0e442"),
    level(1),
    upright(1),
  ];
}

// One stock's path across a Kobe plot, year by year.
function kobePath(years, status, pressure, statusTitle, pressureTitle) {
  const [right, top] = [status, pressure].map(values => Math.max(2, 1.08 * Math.max(...known(values))));
  const end = (name, i, marker) => points(`${name} (${years.at(i)})`, [status.at(i)], [pressure.at(i)], marker);
  return {
    title: "Kobe plot",
    caption: "Each point is a year. The lower right is healthy; the upper left is overfished, with overfishing.",
    traces: [
      line(
        "Path",
        status,
        pressure,
        { color: GREY, width: 1.3 },
        { mode: "lines+markers", text: years.map(String), showlegend: false },
      ),
      end("First", 0, { ...markerOf(0, 12), symbol: "square" }),
      end("Latest", -1, markerOf(6, 13)),
    ],
    layout: {
      xaxis: axis(statusTitle, { range: [0, right] }),
      yaxis: axis(pressureTitle, { range: [0, top] }),
      shapes: kobeZones(right, top),
    },
  };
}

function rowsOfTraces(traces) {
  const fields = ["x", "y", "z", "x_lower", "x_upper", "y_lower", "y_upper", "lowerfence", "q1", "median", "q3", "upperfence"];
  const rows = traces.flatMap(trace =>
    trace.x.flatMap((x, i) => {
      if (trace.z) return trace.y.map((y, j) => ({ series: original(trace.name), x, y, z: trace.z[j][i] }));
      const row = { series: original(trace.meta ?? trace.name) };
      fields.forEach(field => (row[field] = trace[field]?.[i]));
      for (const side of ["x", "y"].filter(name => trace[`error_${name}`])) {
        row[`${side}_lower`] = row[side] - trace[`error_${side}`].arrayminus[i];
        row[`${side}_upper`] = row[side] + trace[`error_${side}`].array[i];
      }
      return [row];
    }),
  );
  const columns = ["series", ...fields.filter(field => rows.some(row => row[field] !== undefined))];
  return [columns, ...rows.map(row => columns.map(name => row[name]))];
}

function plotIn(plot, made, width) {
  const { traces, layout } = fitted(made, width);
  const common = {
    font: { family: FONT, size: 12, color: "#1c2733" },
    hovermode: "closest",
    hoverlabel: { namelength: -1 },
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
  };
  plot.style.height = `${layout.height}px`;
  return Plotly.newPlot(plot, traces, { ...common, ...layout }, { displayModeBar: false });
}

// make(width) returns the title, the caption's sentences, the traces, the layout, and any labels for its points.
// With no traces, the caption says why. If it returns nothing, there is no figure.
function figure(id, make) {
  const USUAL_WIDTH = 560;
  const [title, caption, plot] = [element("h3"), element("figcaption"), element("div", { id, class: "plot", role: "img" })];
  const entry = { plot, visible: false, drawnAt: null };
  const save = async kind => {
    await entry.draw();
    if (kind === "csv") return saveCsv(id, rowsOfTraces(entry.made.traces));
    const size = { width: plot.clientWidth, height: plot.clientHeight, scale: kind === "png" ? 3 : 1 };
    return Plotly.downloadImage(plot, { format: kind, filename: id, ...size });
  };
  const buttons = ["svg", "png", "csv"].map(kind =>
    button(kind.toUpperCase(), { "data-save": kind, title: `Save as ${kind.toUpperCase()}` }, () => save(kind)),
  );
  const node = element("figure", null, element("div", { class: "head" }, title, buttons), plot, caption);

  entry.draw = () => {
    if (!window.Plotly) return plotlyLoaded.then(entry.draw);
    const width = plot.clientWidth;
    if (entry.drawnAt === width || entry.made.traces.length === 0) return undefined;
    entry.drawnAt = width;
    return plotIn(plot, make(width), width);
  };
  const refresh = () => {
    const made = make(USUAL_WIDTH);
    entry.made = { traces: [], ...made };
    entry.drawnAt = null;
    node.hidden = !made;
    title.textContent = entry.made.title ?? "";
    plot.setAttribute("aria-label", title.textContent);
    caption.replaceChildren(
      ...[entry.made.caption]
        .flat()
        .filter(Boolean)
        .map(text => paragraph(text)),
    );
    const isEmpty = entry.made.traces.length === 0;
    buttons.forEach(each => (each.hidden = isEmpty));
    if (isEmpty) {
      window.Plotly?.purge(plot);
      plot.style.height = "0";
    } else if (!plot.hasChildNodes()) {
      plot.style.height = `${made.layout.height ?? 330}px`;
    }
    if (entry.visible) entry.draw();
  };
  const whenSeen = seen => {
    entry.visible = seen.at(-1).isIntersecting;
    if (entry.visible) entry.draw();
  };
  new IntersectionObserver(whenSeen, { rootMargin: "200px" }).observe(plot);
  views.push(refresh);
  figures.push(entry);
  refresh();
  return node;
}
