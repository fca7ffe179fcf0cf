// Fits a figure's text to its width: names are wrapped, a legend gets the room that it needs, and labels keep apart.
const FONT = "system-ui, Segoe UI, Helvetica, Arial, sans-serif";
const LINE_HEIGHT = 14.3; // Of the small text of names, legends and panels.
const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, size = 12) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

// A word that is longer than a line is cut where it must be.
function wrap(text, width, size = 12) {
  const lines = [""];
  for (const word of text.split(/(?<= )/)) {
    const pieces = widthOf(word.trimEnd(), size) > width ? [...word] : [word];
    for (const piece of pieces) {
      if (lines.at(-1) !== "" && widthOf((lines.at(-1) + piece).trimEnd(), size) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines;
}

const joined = lines => lines.map(plain).join("<br>");

// The names down the side of a figure take up to about half of it, and its height follows from them.
function fitNames(layout, width) {
  const names = layout.yaxis.names.map(name => wrap(name, (width > 500 ? 0.56 : 0.45) * width, 11));
  const withNext = names.map((lines, i) => (lines.length + (names[i + 1] ?? lines).length) / 2);
  const rowHeight = 6 + LINE_HEIGHT * Math.max(1, ...withNext);
  layout.yaxis = { ...layout.yaxis, names: undefined, ticktext: names.map(joined), tickfont: { size: 11 } };
  layout.height = 80 + rowHeight * Math.max(names.length, 3);
  return Math.max(0, ...names.flat().map(line => widthOf(line, 11)));
}

// Plotly sets a legend in one row if it can, and otherwise in columns as wide as its widest entry.
function fitLegend(traces, width) {
  const SYMBOL = 50;
  const columnsWanted = traces.length > 12 && width > 600 ? Math.floor(width / 300) : 1;
  const names = traces.map(trace => wrap(original(trace.name), width / columnsWanted - SYMBOL - 8, 11));
  traces.forEach((trace, i) => (trace.name = joined(names[i])));
  const widths = names.map(lines => SYMBOL + Math.max(...lines.map(line => widthOf(line, 11))));
  const isOneRow = widths.reduce((sum, each) => sum + each, 0) < width;
  const columns = isOneRow ? names.length : Math.max(1, Math.floor(width / Math.max(...widths)));
  const rowHeights = chunks(names, columns).map(row =>
    Math.max(19, 4 + LINE_HEIGHT * Math.max(...row.map(lines => lines.length))),
  );
  return 12 + rowHeights.reduce((sum, each) => sum + each, 0);
}

// Returns the traces and the layout as Plotly takes them. A layout's height is that without its legend.
function fitted(made, width) {
  const traces = made.traces.map(trace => ({ ...trace }));
  const layout = { height: isOnPaper() ? 235 : 310, ...made.layout };
  const margin = { l: 62, r: 14, t: 12, b: 46, ...layout.margin };
  if (layout.yaxis?.names) margin.l = 12 + fitNames(layout, width);
  if (layout.xaxis?.title?.text) {
    const lines = wrap(original(layout.xaxis.title.text), width - margin.l - margin.r, 13);
    layout.xaxis = { ...layout.xaxis, title: { ...layout.xaxis.title, text: joined(lines) } };
    const more = 20 * (lines.length - 1);
    margin.b += more;
    layout.height += more;
  }

  const listed = traces.filter(trace => trace.showlegend !== false && trace.type !== "heatmap");
  layout.showlegend ??= listed.length > 1;
  if (layout.showlegend) {
    const legendHeight = fitLegend(listed, width - margin.l - margin.r);

    // Plotly would put a scroll bar on a legend of more than half the height.
    layout.height = Math.max(layout.height, legendHeight + 4) + legendHeight;
    const below = margin.b / (layout.height - legendHeight - margin.t - margin.b);
    layout.legend = { orientation: "h", x: 0, y: -below, yanchor: "top", traceorder: "normal", font: { size: 11 } };
    margin.b += legendHeight;
  }

  if (layout.yaxis?.title?.text) {
    const lines = wrap(original(layout.yaxis.title.text), layout.height - margin.t - margin.b + 10, 13);
    layout.yaxis = { ...layout.yaxis, title: { ...layout.yaxis.title, text: joined(lines) } };
  }

  const area = { width: width - margin.l - margin.r, height: layout.height - margin.t - margin.b };
  const annotations = made.labels ? placeLabels(made.labels, layout, area) : (layout.annotations ?? []);
  return { traces, layout: { ...layout, margin, width, annotations } };
}

// Each label goes in the nearest free place around its point, with a line to it. Both axes need a fixed range.
function placeLabels(labels, { xaxis, yaxis }, area) {
  const share = (value, [low, high]) => (value - low) / (high - low);
  const spots = labels.map(label => ({
    x: area.width * share(label.x, xaxis.range),
    y: area.height * (1 - share(label.y, yaxis.range)),
  }));
  const taken = spots.map(spot => ({ ...spot, halfWidth: 8, halfHeight: 8 }));
  const overlaps = (a, b) => Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
  const isInside = box =>
    box.x > box.halfWidth && box.x < area.width - box.halfWidth && box.y > box.halfHeight && box.y < area.height - box.halfHeight;
  const DIRECTIONS = [3, 0, 6, 9, 2, 4, 8, 10, 1, 5, 7, 11].map(hour => (hour * Math.PI) / 6);
  return labels.map((label, i) => {
    const size = { halfWidth: widthOf(label.text) / 2 + 3, halfHeight: 9 };
    const candidates = range(0, 30).flatMap(ring =>
      DIRECTIONS.map(angle => ({
        ...size,
        x: spots[i].x + Math.cos(angle) * (size.halfWidth + 10 + 11 * ring),
        y: spots[i].y - Math.sin(angle) * (size.halfHeight + 10 + 11 * ring),
      })),
    );
    const box = candidates.find(each => isInside(each) && !taken.some(other => overlaps(each, other))) ?? candidates[0];
    taken.push(box);
    return {
      text: plain(label.text),
      x: label.x,
      y: label.y,
      ax: box.x - spots[i].x,
      ay: box.y - spots[i].y,
      arrowhead: 0,
      arrowwidth: 0.7,
      arrowcolor: "#9aa6b1",
      standoff: 5,
      borderpad: 0,
    };
  });
}

// Small panels with a title each, in as many columns as fit. A trace goes in one by taking its axes.
// Where each has its own scale, each has its own numbers beside it.
function panels(titles, width, { narrowest, height, xaxis, yaxis, left: leftMargin = 62, hasOwnScales = false }) {
  const [GAP, BELOW] = [hasOwnScales ? 62 : 14, 26];
  const margin = { l: leftMargin, r: 10, t: 2, b: 22 };
  const across = width - margin.l - margin.r;
  const most = Math.max(1, Math.floor((across + GAP) / (narrowest + GAP)));
  const rows = Math.ceil(titles.length / most);
  const columns = Math.ceil(titles.length / rows);
  const panelWidth = (across + GAP) / columns - GAP;
  const wrapped = titles.map(title => wrap(title, panelWidth, 11));
  const above = 6 + LINE_HEIGHT * Math.max(...wrapped.map(lines => lines.length));
  const down = rows * (above + height + BELOW);
  const layout = { margin, height: down + margin.t + margin.b, annotations: [] };
  const axes = titles.map((_, i) => {
    const n = i === 0 ? "" : i + 1;
    const left = (i % columns) * (panelWidth + GAP);
    const top = Math.floor(i / columns) * (above + height + BELOW) + above;
    const isFirst = i % columns === 0;
    layout[`xaxis${n}`] = {
      ...xaxis,
      title: undefined,
      anchor: `y${n}`,
      automargin: false,
      domain: [left / across, Math.min(1, (left + panelWidth) / across)],
    };
    layout[`yaxis${n}`] = {
      ...yaxis,
      title: undefined,
      anchor: `x${n}`,
      automargin: false,
      showticklabels: isFirst || hasOwnScales,
      domain: [1 - (top + height) / down, 1 - top / down],
    };
    layout.annotations.push({
      text: joined(wrapped[i]),
      xref: `x${n} domain`,
      yref: `y${n} domain`,
      x: 0,
      y: 1,
      xanchor: "left",
      yanchor: "bottom",
      align: "left",
      showarrow: false,
      font: { size: 11 },
    });
    return { xaxis: `x${n}`, yaxis: `y${n}` };
  });
  const shared = { xref: "paper", yref: "paper", showarrow: false, font: { size: 13 } };
  layout.annotations.push(
    { ...shared, text: xaxis.title.text, x: 0.5, y: 0, yanchor: "top" },
    {
      ...shared,
      text: joined(wrap(original(yaxis.title.text), down, 13).slice(0, 2)),
      x: 0,
      y: 0.5,
      xanchor: "left",
      xshift: -margin.l,
      textangle: -90,
    },
  );
  return { layout, axes };
}
