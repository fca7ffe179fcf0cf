// One metric at a time: its spread, paired differences, sweeps, and what moves it.
const REFERENCE_LEVELS = {
  gmry: 1,
  final_ssb_ssbmsy: 1,
  long_term_yield: 1,
  mean_b_bmsy: 1,
  late_relative_yield: 1,
  end_b_bmsy: 1,
  aavy: 0.2,
  rrb: 100,
};

function whiskers(title, caption, rows, xaxis, reference) {
  const drawn = rows.filter(each => each.value !== null);
  const traces = drawn.map(({ procedure, value, low, high, open }, position) => {
    const marker = markerOf(procedure);
    const symbol = open ? `${marker.symbol}-open` : marker.symbol;
    const error = bars([value], [low], [high], colourOf(procedure));
    return points(names[procedure], [value], [position], { ...marker, symbol }, { error_x: error, hoverinfo: "x+name" });
  });
  return {
    title,
    caption: traces.length ? caption : "There are no values.",
    traces,
    layout: {
      showlegend: false,
      xaxis,
      yaxis: nameAxis(drawn.map(each => names[each.procedure])),
      shapes: reference === undefined ? [] : [upright(reference)],
    },
  };
}

// A chance is mostly 0 or 1 in each replicate, so its quartiles say little.
function spread() {
  const metric = state.metric;
  const isOneNumber = isChance(metric) || metrics.get(metric).pool;
  const rows = everyone.map(procedure => {
    const summary = summaryOf(procedure, metric);
    return isOneNumber
      ? { procedure, value: summary.mean, low: intervalOf(summary)[0], high: intervalOf(summary)[1] }
      : { procedure, value: summary.median, low: summary.q25, high: summary.q75 };
  });
  const caption = [
    isOneNumber
      ? `${meansOr([metric])}, with 95% Monte Carlo intervals.`
      : "Medians, with whiskers that hold the middle half of the replicates.",
    explain(metric),
  ];
  return whiskers("Each procedure", caption, rows, metricAxis(metric), REFERENCE_LEVELS[metric]);
}

function differences() {
  const metric = state.metric;
  const baseline = ids.indexOf(about.baseline);
  const all = everyone
    .map(procedure => ({ procedure, ...row("differences", procedure, metric) }))
    .filter(each => each.mean !== undefined);
  const isClear = each => each.clear && !looksTheSame(metric, each.procedure, baseline);
  const needed = known(all.filter(each => !each.clear).map(each => each.replicates_needed));
  const caption = [
    "Mean differences, replicate by replicate, with 95% intervals. An open symbol is within Monte Carlo error, or too small to show.",
    needed.length > 0 &&
      `Settling the nearest of those would take about ${format(Math.min(...needed), 2)} replicates; differences.csv has them all.`,
  ];
  const rows = all.map(each => ({
    procedure: each.procedure,
    value: each.mean,
    low: each.lower,
    high: each.upper,
    open: !isClear(each),
  }));
  const xaxis = metricAxis(metric, { title: axis(`Difference in ${labelOf(metric)}`).title });
  return whiskers(`Against ${quoted(baseline)}`, caption, rows, xaxis, 0);
}

// One line for each combination of the sweep's other settings; and for a sweep of scenarios, for each procedure.
function sweep() {
  const [kind, name, setting] = JSON.parse(state.sweep);
  const [metric, lines] = [state.metric, new Map()];
  for (const point of about.sweeps.filter(each => each.kind === kind && each.sweep === name)) {
    const others = Object.entries(point.values)
      .filter(([key]) => key !== setting)
      .map(([key, value]) => `${key} = ${value}`);
    for (const procedure of kind === "procedure" ? [ids.indexOf(point.id)] : everyone) {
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
    return line(
      label,
      all.map(each => (numbers ? Number(each.at) : plain(each.at))),
      means,
      { color: colour, width: 1.5, dash: DASHES[i % DASHES.length] },
      {
        mode: "lines+markers",
        marker: { color: all.map(each => colourOf(each.procedure)), symbol: SYMBOLS[i % SYMBOLS.length], size: 9 },
        error_y: bars(means, ...[0, 1].map(end => all.map(each => intervalOf(each.summary)[end])), colour),
      },
    );
  });
  return {
    title: `The sweep of ${setting}`,
    caption: [`${meansOr([metric])}, with 95% Monte Carlo intervals.`, explain(metric)],
    traces,
    layout: {
      height: 380,
      showlegend: true,
      xaxis: axis(setting, { type: numbers ? "linear" : "category" }),
      yaxis: metricAxis(metric),
    },
  };
}

function metricsSection() {
  state.metric = about.headline[0];
  const sweeps = unique(
    about.sweeps.flatMap(point => Object.keys(point.values).map(setting => JSON.stringify([point.kind, point.sweep, setting]))),
  );
  return section(
    "metrics",
    "One metric at a time",
    view(() => paragraph(`${caseName()}.`)),
    controls(
      selector("metric", "Metric", metricOptions),
      sweeps.length > 0 &&
        selector(
          "sweep",
          "Sweep",
          sweeps.map(key => [key, JSON.parse(key).slice(1).join(": ")]),
        ),
    ),
    pair(figure("spread", spread), names.length > 1 && figure("differences", differences)),
    sweeps.length > 0 && figure("sweep", sweep),
  );
}

const influences = (procedure, metric) =>
  (packed("sensitivity", single())[`${procedure}|${metric}`] ?? []).map(([parameter, sd, chance, ...means]) => ({
    parameter,
    sd,
    chance,
    means,
  }));

// Chance alone gives about this multiple of chance_sd to one parameter in 500.
const standsOut = influence => influence.sd > 1.7 * influence.chance;

function deciles() {
  const metric = state.influenced;
  const found = influences(state.procedure, metric).slice(0, 4);
  return {
    title: `What moves ${quoted(state.procedure)}`,
    caption:
      found.length === 0
        ? "There is nothing to show: it takes ten replicates, a parameter that is drawn from a range, and a metric that varies."
        : [
            "The metric's mean in each tenth of the replicates, sorted by one parameter. These four move it most; a dotted line may be chance. sensitivity.csv has them all.",
            explain(metric),
          ],
    traces: found.map((each, i) =>
      line(
        keyInWords(each.parameter),
        range(1, 10),
        each.means,
        { color: ["#1c2733", "#6b7783", "#8a6d3b", "#5e4fa2"][i], width: 1.8, dash: standsOut(each) ? "solid" : "dot" },
        { mode: "lines+markers", marker: { symbol: SYMBOLS[i], size: 7 } },
      ),
    ),
    layout: {
      showlegend: true,
      xaxis: axis("Decile of the parameter (1 is its lowest)", { dtick: 1 }),
      yaxis: metricAxis(metric),
    },
  };
}

const endsOf = influence =>
  [influence.means[0], influence.means[9]].map(mean => new Cell(show(state.influenced, mean), { value: mean }));
const ENDS_KEY =
  "The metric's mean in the tenth of the replicates where that input is lowest, and in the tenth where it is highest.";

function leadersTable() {
  const leader = procedure => {
    const first = influences(procedure, state.influenced)[0];
    return first && standsOut(first) ? [keyInWords(first.parameter), ...endsOf(first)] : ["Nothing stands out"];
  };
  const rows = everyone.map(procedure => [badge(procedure), ...leader(procedure)]);
  return table(["Procedure", "Matters most", "At its lowest", "At its highest"], rows, 2, {
    id: "matters-most",
    title: labelOf(state.influenced),
    key: ENDS_KEY,
  });
}

function errorsTable() {
  const isError = influence => /^(bias|observation)\./.test(influence.parameter);
  const rows = everyone.flatMap(procedure => {
    const name = new Cell(badge(procedure));
    const errors = influences(procedure, state.influenced).filter(each => isError(each) && standsOut(each));
    return errors.map(error => [name, keyInWords(error.parameter), ...endsOf(error)]);
  });
  const options = {
    id: "errors-in-the-data",
    title: "The errors in the data that move it by more than chance",
    key: ENDS_KEY,
    isGrouped: true,
  };
  return rows.length === 0
    ? paragraph("No error in the data moves this metric by more than chance could. More replicates would show smaller effects.")
    : table(["Procedure", "Error", "At its lowest", "At its highest"], rows, 2, options);
}

function sensitivitySection() {
  return section(
    "what-matters",
    "What matters most",
    paragraph(
      "Each replicate draws its own biology and its own errors. Where a bias or an observation error moves a metric, better data of that kind would pay.",
    ),
    controls(
      selector(
        "influenced",
        "Metric",
        about.headline.slice(0, 4).map(metric => [metric, metrics.get(metric).label]),
      ),
      procedureSelector(),
    ),
    view(singleNote),
    pair(figure("deciles", deciles), view(leadersTable)),
    view(errorsTable),
  );
}
