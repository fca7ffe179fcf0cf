// One metric at a time: its spread, paired differences, sweeps, and what moves it.
const REFERENCE_LEVELS = { gmry: 1, final_ssb_ssbmsy: 1, long_term_yield: 1, mean_b_bmsy: 1, late_relative_yield: 1, end_b_bmsy: 1, aavy: 0.2, rrb: 100 };

function whiskers(title, caption, rows, xaxis, reference) {
  const traces = rows.filter(each => each.value !== null).map(({ procedure, value, low, high, open }) => {
    const marker = markerOf(procedure);
    return points(names[procedure], [value], [procedure], open ? { ...marker, symbol: `${marker.symbol}-open` } : marker, { error_x: bars([value], [low], [high], colourOf(procedure)), hoverinfo: "x+name" });
  });
  const shapes = reference === undefined ? [] : [upright(reference)];
  return { title, caption: traces.length ? caption : "There are no values.", traces, layout: { height: tall(names.length), showlegend: false, xaxis, yaxis: nameAxis(names), shapes } };
}

// A chance is mostly 0 or 1 in each replicate, so its quartiles say little.
function spread() {
  const metric = state.metric;
  const rows = everyone.map(procedure => {
    const summary = summaryOf(procedure, metric);
    return isChance(metric)
      ? { procedure, value: summary.mean, low: summary.mean - margin(summary), high: summary.mean + margin(summary) }
      : { procedure, value: summary.median, low: summary.q25, high: summary.q75 };
  });
  const caption = [isChance(metric) ? "Means, with 95% Monte Carlo intervals." : "Medians, with whiskers that hold the middle half of the replicates.", explain(metric)];
  return whiskers("Each procedure", caption, rows, metricAxis(metric), REFERENCE_LEVELS[metric]);
}

function differences() {
  const metric = state.metric;
  const all = everyone.map(procedure => ({ procedure, ...row("differences", procedure, metric) })).filter(each => each.mean !== undefined);
  const unclear = all.filter(each => !each.clear && each.replicates_needed !== null).map(each => `${names[each.procedure]}, ${format(each.replicates_needed, 2)}`);
  const caption = [
    "Mean differences, replicate by replicate, with 95% intervals. An open symbol is within Monte Carlo error.",
    unclear.length > 0 && `Replicates needed to settle those, if the difference is as it seems: ${unclear.join("; ")}.`,
  ];
  const rows = all.map(each => ({ procedure: each.procedure, value: each.mean, low: each.lower, high: each.upper, open: !each.clear }));
  const xaxis = metricAxis(metric, { title: { text: plain(`Difference in ${metrics.get(metric).label}`) } });
  return whiskers(`Against ${about.baseline}`, caption, rows, xaxis, 0);
}

// One line for each combination of the sweep's other settings; and for a sweep of scenarios, for each procedure.
function sweep() {
  const [kind, name, setting] = JSON.parse(state.sweep);
  const [metric, lines] = [state.metric, new Map()];
  for (const point of about.sweeps.filter(each => each.kind === kind && each.sweep === name)) {
    const others = Object.entries(point.values).filter(([key]) => key !== setting).map(([key, value]) => `${key} = ${value}`);
    for (const procedure of kind === "procedure" ? [names.indexOf(point.id)] : everyone) {
      const label = [...(kind === "procedure" ? [] : [names[procedure]]), ...others].join(", ") || name;
      const summary = summaryOf(procedure, metric, kind === "procedure" ? chosen() : caseOf(state.stock, point.id));
      lines.set(label, [...(lines.get(label) ?? []), { at: point.values[setting], procedure, summary }]);
    }
  }
  const numbers = [...lines.values()].flat().every(each => Number.isFinite(Number(each.at)));
  const traces = [...lines].map(([label, all], i) => {
    if (numbers) all.sort((a, b) => a.at - b.at);
    const means = all.map(each => each.summary.mean);
    const colour = kind === "procedure" ? GREY : colourOf(all[0].procedure);
    return line(label, all.map(each => (numbers ? Number(each.at) : plain(each.at))), means, { color: colour, width: 1.5, dash: DASHES[i % DASHES.length] }, {
      mode: "lines+markers", marker: { color: all.map(each => colourOf(each.procedure)), symbol: SYMBOLS[i % SYMBOLS.length], size: 9 },
      error_y: bars(means, all.map(each => each.summary.mean - margin(each.summary)), all.map(each => each.summary.mean + margin(each.summary)), colour),
    });
  });
  return {
    title: `The sweep of ${setting}`, caption: ["Means, with 95% Monte Carlo intervals.", explain(metric)], traces,
    layout: { height: 380, showlegend: true, xaxis: axis(setting, { type: numbers ? "linear" : "category" }), yaxis: metricAxis(metric) },
  };
}

function metricsSection() {
  state.metric = about.headline[0];
  const sweeps = unique(about.sweeps.flatMap(point => Object.keys(point.values).map(setting => JSON.stringify([point.kind, point.sweep, setting]))));
  return section("metrics", "One metric at a time",
    controls(selector("metric", "Metric", metricOptions), sweeps.length > 0 && selector("sweep", "Sweep", sweeps.map(key => [key, JSON.parse(key).slice(1).join(": ")]))),
    pair(figure("spread", spread), names.length > 1 && figure("differences", differences)),
    sweeps.length > 0 && figure("sweep", sweep));
}

const influences = (procedure, metric) =>
  (data.sensitivity[`${chosen()}|${procedure}|${metric}`] ?? []).map(([parameter, sd, chance, ...means]) => ({ parameter, sd, chance, means }));

// Chance alone gives about this multiple of chance_sd to one parameter in 500.
const standsOut = influence => influence.sd > 1.7 * influence.chance;

function deciles() {
  const metric = state.influenced;
  const found = influences(state.procedure, metric).slice(0, 4);
  return {
    title: `What moves ${names[state.procedure]}`,
    caption: found.length === 0
      ? "There is nothing to show: it takes ten replicates, a parameter that is drawn from a range, and a metric that varies."
      : ["The metric's mean in each tenth of the replicates, sorted by one parameter. These four move it most; a dotted line may be chance. sensitivity.csv has them all.", explain(metric)],
    traces: found.map((each, i) => line(each.parameter, range(1, 10), each.means, { color: ["#1c2733", "#6b7783", "#8a6d3b", "#5e4fa2"][i], width: 1.8, dash: standsOut(each) ? "solid" : "dot" },
      { mode: "lines+markers", marker: { symbol: SYMBOLS[i], size: 7 } })),
    layout: { height: 380, xaxis: axis("Decile of the parameter (1 is its lowest)", { dtick: 1 }), yaxis: metricAxis(metric) },
  };
}

function errorsTable() {
  const isError = influence => /^(bias|observation)\./.test(influence.parameter);
  const errorsOf = procedure => influences(procedure, state.influenced).filter(each => isError(each) && standsOut(each));
  const errors = [...new Set(everyone.flatMap(errorsOf).map(each => each.parameter))].sort();
  const cell = (procedure, error) => {
    const found = errorsOf(procedure).find(each => each.parameter === error);
    return found ? `${show(state.influenced, found.means[0])}\u00a0to\u00a0${show(state.influenced, found.means[9])}` : "";
  };
  return errors.length === 0
    ? paragraph("No error in the data moves this metric by more than chance could. More replicates would show smaller effects.")
    : table(["Procedure", ...errors], everyone.map(procedure => [badge(procedure), ...errors.map(error => cell(procedure, error))]), 1);
}

function sensitivitySection() {
  const leader = procedure => {
    const first = influences(procedure, state.influenced)[0];
    return first && standsOut(first) ? [first.parameter, ...[first.means[0], first.means[9]].map(mean => show(state.influenced, mean))] : ["nothing stands out", "", ""];
  };
  return section("what-matters", "What matters most",
    paragraph("Each replicate draws its own biology and its own errors. Where a bias or an observation error moves a metric, better data of that kind would pay."),
    controls(selector("influenced", "Metric", about.headline.slice(0, 4).map(metric => [metric, metrics.get(metric).label])), procedureSelector()),
    pair(figure("deciles", deciles), view(() => table(["Procedure", "Matters most", "At its lowest", "At its highest"], everyone.map(procedure => [badge(procedure), ...leader(procedure)]), 2))),
    paragraph("Each error in the data: the metric's mean from the tenth of the replicates where that error is lowest to the tenth where it is highest. A blank may be chance."),
    view(errorsTable));
}
