// One scenario's trade-off: the figure, what is clearly best, and the table of metrics.

function verdict(metric) {
  const { ranked, close } = ranking(metric);
  const shown = procedure => show(metric, summaryOf(procedure, metric).mean);
  const [best, worst] = [ranked[0], ranked.at(-1)];
  if (ranked.length === 0) return "there are no values.";
  if (ranked.length === 1) return `${quoted(best)} gives ${shown(best)}.`;
  if (shown(best) === shown(worst)) return `every procedure gives ${shown(best)}.`;

  const [low, high] = isHigherBetter(metric) ? [worst, best] : [best, worst];
  const span = `${meansOr([metric]).toLowerCase()} run from ${shown(low)} to ${shown(high)}`;
  if (!hasDirection(metric)) return `${span}. The study doesn't say which way is better.`;
  if (close.length === ranked.length) return `${span}, but these replicates can't say that any procedure is best.`;

  const rivals = close.filter(procedure => procedure !== best).map(quoted);
  const lead =
    rivals.length === 0
      ? `${quoted(best)} is clearly best, at ${shown(best)}.`
      : `${quoted(best)} gives ${shown(best)}, and ${inWords(rivals, 2)} can't be told from it.`;
  return `${lead} The worst is ${quoted(worst)}, at ${shown(worst)}.`;
}

function metricTable(shown, id) {
  const leaders = new Map(
    shown
      .filter(metric => about.headline.includes(metric))
      .map(metric => {
        const { ranked, close } = ranking(metric);
        return [metric, close.length < ranked.length ? close : []];
      }),
  );
  const cell = (procedure, metric) => {
    const summary = summaryOf(procedure, metric);
    const kind = leaders.get(metric)?.includes(procedure) ? "best" : undefined;
    return new Cell(meanWithMargin(metric, summary), { value: summary.mean, extras: { "95% margin": summary.margin }, kind });
  };
  const hasLeaders = [...leaders.values()].flat().length > 0;
  const key =
    `${meansOr(shown)} of ${chosenCase().replicates}${chosenCase().members ? " weighted" : ""} replicates, ± their 95% Monte Carlo margin, where they vary.` +
    (hasLeaders
      ? " Bold: the best, and those that can't be told from it replicate by replicate, which an erratic procedure may be despite its mean."
      : "");
  const rows = everyone.map(procedure => [badge(procedure), ...shown.map(metric => cell(procedure, metric))]);
  return [
    table(["Procedure", ...shown.map(labelOf)], rows, 1, { id, title: caseName(), key }),
    shown.map(metric => paragraph(explain(metric), "note")),
  ];
}

// A few short names can stand beside their points. Otherwise the tags do, with a legend.
const namesFitBeside = !isCrowded && names.every(name => name.length <= 16);
const pointLabel = (procedure, x, y) => ({ text: namesFitBeside ? names[procedure] : tags[procedure], x, y });
const pointName = procedure => (namesFitBeside ? names[procedure] : tagged(procedure));

// An axis is never stretched to make much of a difference that is too small to show.
function paddedRange(metric, values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const least = Math.max(0.01 * Math.abs(high), isChance(metric) ? 0.01 : 4 * (metrics.get(metric).resolution ?? 1e-9));
  const padding = Math.max(0.09 * (high - low), (least - (high - low)) / 2);
  return [low - padding, high + padding];
}

function tradeOff(width) {
  const { across, up } = state;
  const all = everyone
    .map(procedure => ({ procedure, x: summaryOf(procedure, across), y: summaryOf(procedure, up) }))
    .filter(each => each.x.mean !== null && each.y.mean !== null);
  const title = caseName();
  if (all.length === 0) return { title, caption: ["One of these metrics has no values.", ...unique([across, up]).map(explain)] };

  const beats = (one, other, side, metric) =>
    !looksTheSame(metric, one.procedure, other.procedure) && one[side].mean > other[side].mean === isHigherBetter(metric);
  const isUnbeaten = each => !all.some(other => beats(other, each, "x", across) && beats(other, each, "y", up));
  const unbeaten = hasDirection(across) && hasDirection(up) ? all.filter(isUnbeaten) : [];
  const ring = { symbol: "circle-open", size: 17, color: GREY };
  const rings = points(
    "Unbeaten",
    unbeaten.map(each => each.x.mean),
    unbeaten.map(each => each.y.mean),
    ring,
    { hoverinfo: "skip", showlegend: false },
  );

  const error = (summary, procedure) =>
    bars([summary.mean], ...intervalOf(summary).map(end => [end]), faded(colourOf(procedure), 0.4));
  const traces = all.map(({ procedure, x, y }) =>
    points(pointName(procedure), [x.mean], [y.mean], markerOf(procedure), {
      hoverinfo: "x+y+name",
      error_x: error(x, procedure),
      error_y: error(y, procedure),
    }),
  );
  const bounds = metric => about.objectives.filter(objective => objective.metric === metric).flatMap(boundsOf);
  const axisOf = (metric, side) =>
    metricAxis(metric, {
      range: paddedRange(metric, [...all.flatMap(each => intervalOf(each[side])), ...bounds(metric)]),
    });
  const shapes = [...bounds(across).map(x => upright(x)), ...bounds(up).map(y => level(y))];
  const key = [
    `${meansOr([across, up])}, with 95% Monte Carlo intervals.`,
    unbeaten.length > 0 && "A ring marks a procedure that no other beats on both means.",
    shapes.length > 0 && "A dashed line is an objective.",
  ];
  const hasRoomForLegend = !isCrowded || width > 900;
  return {
    title,
    caption: [[...key, TAG_KEY].filter(Boolean).join(" "), ...unique([across, up]).map(explain)],
    traces: [...(unbeaten.length > 0 ? [rings] : []), ...traces],
    labels: all.map(({ procedure, x, y }) => pointLabel(procedure, x.mean, y.mean)),
    layout: {
      height: isCrowded ? 440 : 360,
      showlegend: !namesFitBeside && hasRoomForLegend,
      xaxis: axisOf(across, "x"),
      yaxis: axisOf(up, "y"),
      shapes,
    },
  };
}

function tradeOffSection() {
  const METRICS_A_TABLE = 6;
  [state.up, state.across] = about.headline;
  const verdicts = () =>
    list(about.headline.slice(0, 4).map(metric => [element("strong", null, `${labelOf(metric)}: `), verdict(metric)]));
  const plotted = element(
    "div",
    null,
    controls(selector("across", "Across", metricOptions), selector("up", "Up", metricOptions)),
    figure("trade-off", tradeOff),
  );

  // The rest are many, and are made only when they are asked for.
  const others = [...metrics.keys()].filter(metric => !about.headline.includes(metric));
  const tablesOf = (some, id) =>
    chunks(some, METRICS_A_TABLE).map((chunk, i) => metricTable(chunk, i === 0 ? id : `${id}-${i + 1}`));
  const more = folded("The other metrics");
  more.addEventListener(
    "toggle",
    () => {
      more.append(view(() => tablesOf(others, "other-metrics")));
      fitTables();
    },
    { once: true },
  );
  return section(
    "trade-offs",
    "The trade-off",
    isCrowded ? [plotted, view(verdicts)] : pair(plotted, view(verdicts)),
    view(() => tablesOf(about.headline, "main-metrics")),
    others.length > 0 && more,
  );
}
