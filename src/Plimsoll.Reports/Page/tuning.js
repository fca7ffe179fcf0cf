// A search's page: its answer, and every trial. Two settings are drawn as a grid.
const settingNames = unique(data.tuning.map(each => each.setting));

// Older results name neither their metrics nor their limits.
const tuned = about.metrics?.[0] ?? { name: "", label: "The tuned metric", summary: "" };
const limits = (about.limits ?? []).map((limit, i) => ({ ...limit, ...about.metrics[i + 1] }));
const show = (metric, value) => (isChance(metric.name) ? chance(value, 1) : format(value, 4));

// The table has a row for each setting of each trial.
const everyTrial = range(0, data.tuning.length / settingNames.length).map(position => {
  const rows = data.tuning.slice(position * settingNames.length, (position + 1) * settingNames.length);
  const worst = limits.map(limit => numeric(rows[0][`worst_${limit.metric}`]));
  return {
    role: rows[0].role, number: rows[0].trial, values: column(rows, "value"), achieved: numeric(rows[0].achieved), se: numeric(rows[0].se),
    worst, errors: limits.map(limit => numeric(rows[0][`se_${limit.metric}`])),
    keeps: limits.every((limit, i) => worst[i] !== null && worst[i] >= (limit.at_least ?? -Infinity) && worst[i] <= (limit.at_most ?? Infinity)),
  };
});
const trials = everyTrial.filter(trial => trial.role === "trial");
const [answer, check] = ["answer", "check"].map(role => everyTrial.find(trial => trial.role === role));

function trialTable(first, rows, nameOf) {
  const withError = (metric, value, se) => `${show(metric, value)}${se ? ` (${isChance(metric.name) ? chance(se, 1) : format(se, 2)})` : ""}`;
  const headings = [first, ...settingNames, tuned.label, ...limits.map(limit => limit.label), ...(limits.length ? ["Keeps the limits"] : [])];
  return table(headings, rows.map(trial => [
    nameOf(trial), ...trial.values.map(value => value.toLocaleString("en", { maximumSignificantDigits: 6 })), withError(tuned, trial.achieved, trial.se),
    ...limits.map((limit, i) => withError(limit, trial.worst[i], trial.errors[i])), ...(limits.length ? [trial.keeps ? "yes" : "no"] : []),
  ]));
}

const RING = { symbol: "square-open", size: 26, color: "#000000", line: { width: 2 } };
const CROSS = { symbol: "x-thin", size: 9, line: { width: 1.5, color: "#1c2733" } };

function surface(metric, valueOf, colours) {
  const [xs, ys] = [0, 1].map(side => unique(trials.map(trial => trial.values[side])).sort((a, b) => a - b));
  const at = (x, y) => trials.find(trial => trial.values[0] === x && trial.values[1] === y);
  const place = (name, some, marker) => points(name, some.map(trial => trial.values[0]), some.map(trial => trial.values[1]), marker, { hoverinfo: "skip" });
  const colorbar = { thickness: 12, tickformat: isChance(metric.name) ? "~%" : "," };
  const shading = about.is_grid
    ? { type: "heatmap", name: plain(metric.label), x: xs, y: ys, z: ys.map(y => xs.map(x => valueOf(at(x, y)))), colorscale: colours, colorbar, xgap: 1, ygap: 1 }
    : { ...place(metric.label, trials, { color: trials.map(valueOf), colorscale: colours, colorbar, size: 13, line: { width: 0.5, color: GREY } }), showlegend: false };
  const breaking = trials.filter(trial => !trial.keeps);
  return {
    title: metric.label, caption: metric.summary,
    traces: [shading, ...(breaking.length ? [place("Breaks a limit", breaking, CROSS)] : []), place("The answer", [answer], RING)],
    layout: { height: 420, showlegend: true, xaxis: axis(settingNames[0], { showgrid: false }), yaxis: axis(settingNames[1], { showgrid: false, tickformat: "," }) },
  };
}

// With one setting, or more than two, each is drawn on its own.
function along(side, metric, valueOf, levels) {
  const some = (name, chosen, marker) => points(name, chosen.map(trial => trial.values[side]), chosen.map(valueOf), marker);
  return {
    title: `${metric.label} against ${settingNames[side]}`, caption: metric.summary,
    traces: [
      some("Trials", trials.filter(trial => trial.keeps), markerOf(0)), some("Breaks a limit", trials.filter(trial => !trial.keeps), CROSS),
      some("The answer", [answer], { ...RING, size: 18 }),
    ].filter(trace => trace.x.length > 0),
    layout: { showlegend: true, xaxis: axis(settingNames[side]), yaxis: axis(metric.label, isChance(metric.name) ? { tickformat: "~%" } : {}), shapes: known(levels).map(y => level(y)) },
  };
}

function trialFigures() {
  const drawn = [
    { metric: tuned, valueOf: trial => trial.achieved, levels: [about.target], colours: [[0, "#f3f8fc"], [1, "#3d94c9"]] },
    ...limits.map((limit, i) => ({ metric: limit, valueOf: trial => trial.worst[i], levels: [limit.at_least, limit.at_most], colours: [[0, "#fff8f0"], [1, "#e8873d"]] })),
  ];
  return drawn.flatMap(({ metric, valueOf, levels, colours }, i) => (settingNames.length === 2
    ? figure(`grid-${i + 1}`, () => surface(metric, valueOf, colours))
    : settingNames.map((_, side) => figure(`trials-${i + 1}-${side + 1}`, () => along(side, metric, valueOf, levels)))));
}

const inLabels = text => text.replace(/\w+/g, word => about.metrics?.find(metric => metric.name === word)?.label ?? word);

function start() {
  page(`${about.label ?? about.procedure}, tuned ${inLabels(about.aim)}.`, [], [
    section("answer", "The answer",
      paragraph(settingNames.map((name, i) => `${name} = ${answer.values[i]}`).join(", "), "limit"),
      warnings(about.warnings ?? []),
      trialTable("Replicates", [answer, check], trial => (trial === answer ? "The search's own" : "Fresh ones")),
      paragraph(`For ${about.case_labels ?? about.cases}. Standard errors are in brackets. A limit's metric is that of the worst stock and scenario.`, "note")),
    section("trials", `The ${trials.length} trials`,
      pair(trialFigures()),
      folded("Every trial", trialTable("Trial", trials, trial => trial.number))),
  ]);
}
