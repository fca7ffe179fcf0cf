// The answer: sentences, objectives, the table of metrics, and the main trade-off.

// Only a paired difference beyond Monte Carlo error lets one procedure be called better than another.
function verdict(metric) {
  const { label, higher_is_better: higher } = metrics.get(metric);
  const mean = procedure => summaryOf(procedure, metric).mean;
  const ranked = everyone.filter(procedure => mean(procedure) !== null).sort((a, b) => (higher ? mean(b) - mean(a) : mean(a) - mean(b)));
  const close = ranked.filter(procedure => row("ranking", procedure, metric).among_best);
  const [best, worst] = [ranked[0], ranked.at(-1)];
  const text = ranked.length === 0 ? "there are no values."
    : ranked.length === 1 ? `${names[best]} gives ${show(metric, mean(best))}.`
    : mean(best) === mean(worst) ? `every procedure gives ${show(metric, mean(best))}.`
    : close.length === ranked.length ? `means run from ${show(metric, mean(worst))} to ${show(metric, mean(best))}, but these replicates can't say that any procedure is best.`
    : `${close.length === 1 ? `${names[best]} is clearly best` : `${inWords(close.map(procedure => names[procedure]))} can't be told from the best`}, at ${show(metric, mean(best))}. `
      + `The ${higher ? "lowest" : "highest"} mean is ${show(metric, mean(worst))} (${names[worst]}).`;
  return [element("strong", null, `${label}: `), text];
}

function objectivesView() {
  const results = everyone.map(procedure => about.objectives.map(({ metric, at_least: least, at_most: most }) => {
    const each = scenarios.map(scenario => {
      const summary = summaryOf(procedure, metric, caseOf(state.stock, scenario));
      return { scenario, summary, room: summary.mean === null ? -Infinity : Math.min(summary.mean - (least ?? -Infinity), (most ?? Infinity) - summary.mean) };
    });
    const worst = each.reduce((a, b) => (b.room < a.room ? b : a));
    const doubtful = one => one.summary.mean !== null && (one.summary.se === null || Math.abs(one.room) < margin(one.summary));
    return { metric, ...worst, unclear: worst.room >= 0 ? each.some(doubtful) : each.every(one => one.room >= 0 || doubtful(one)) };
  }));
  const passing = everyone.filter(procedure => results[procedure].every(result => result.room >= 0));
  const heading = ({ metric, at_least: least, at_most: most }) =>
    `${metrics.get(metric).label} ${[least !== null && `≥ ${show(metric, least)}`, most !== null && `≤ ${show(metric, most)}`].filter(Boolean).join(", ")}`;
  const cell = result => `${result.room >= 0 ? "✓ met" : "✗ missed"}${result.unclear ? "?" : ""}: ${show(result.metric, result.summary.mean)} (${result.scenario})`;
  return [
    element("h3", null, `Objectives for ${state.stock}, in every scenario`),
    paragraph(passing.length === 0 ? "No procedure meets them all." : `They are all met by ${inWords(passing.map(procedure => names[procedure]))}.`),
    table(["Procedure", ...about.objectives.map(heading)], everyone.map(procedure => [badge(procedure), ...results[procedure].map(cell)]), Infinity),
    paragraph("Each cell has the mean in the worst scenario. A question mark says that the verdict is within Monte Carlo error.", "note"),
    about.objectives.map(objective => paragraph(explain(objective.metric), "note")),
  ];
}

function metricTable(shown) {
  const contested = shown.filter(metric => everyone.some(procedure => row("ranking", procedure, metric)?.among_best === 0));
  const cell = (procedure, metric) => {
    const summary = summaryOf(procedure, metric);
    const best = contested.includes(metric) && row("ranking", procedure, metric).among_best;
    const error = isChance(metric) ? (100 * margin(summary)).toFixed(0) : format(margin(summary), 2);
    return element("span", best ? { class: "best" } : null, show(metric, summary.mean), summary.se !== null && [" ", element("span", { class: "error" }, `±${error}`)]);
  };
  return [
    table(["Procedure", ...shown.map(metric => metrics.get(metric).label)], everyone.map(procedure => [badge(procedure), ...shown.map(metric => cell(procedure, metric))])),
    paragraph(`Means of ${chosenCase().replicates} replicates, ± their 95% Monte Carlo margin.${contested.length ? " Bold: the best, and those that can't be told from it replicate by replicate, which an erratic procedure may be despite its mean." : ""}`, "note"),
    shown.map(metric => paragraph(explain(metric), "note")),
  ];
}

// Gives each label the side of its point on which it covers least.
function labelSides(xs, ys, labels) {
  const scale = (values, size) => values.map(value => (size * (value - Math.min(...values))) / (Math.max(...values) - Math.min(...values) || 1));
  const [px, py] = [scale(xs, Math.min(420, innerWidth - 110)), scale(ys, 280)];
  const sides = [["top center", 0, 1], ["bottom center", 0, -1], ["middle right", 1, 0], ["middle left", -1, 0], ["top right", 1, 1], ["bottom left", -1, -1], ["top left", -1, 1], ["bottom right", 1, -1]];
  const taken = px.map((x, i) => [x, py[i], 7, 7]);
  return labels.map((label, i) => {
    const half = 3.4 * label.length;
    const boxes = sides.map(([, dx, dy]) => [px[i] + dx * (half + 9), py[i] + dy * 15, half, 7]);
    const covered = boxes.map(box => taken.reduce((sum, other) =>
      sum + Math.max(0, box[2] + other[2] - Math.abs(box[0] - other[0])) * Math.max(0, box[3] + other[3] - Math.abs(box[1] - other[1])), 0));
    const side = covered.indexOf(Math.min(...covered));
    taken.push(boxes[side]);
    return sides[side][0];
  });
}

function tradeOff() {
  const [across, up] = [state.across, state.up];
  const all = everyone.map(procedure => ({ procedure, x: summaryOf(procedure, across), y: summaryOf(procedure, up) })).filter(each => each.x.mean !== null && each.y.mean !== null);
  const gain = (a, b, side, metric) => (a[side].mean - b[side].mean) * (metrics.get(metric).higher_is_better ? 1 : -1);
  const unbeaten = all.filter(each => !all.some(other => gain(other, each, "x", across) > 0 && gain(other, each, "y", up) > 0));
  const sides = labelSides(all.map(each => each.x.mean), all.map(each => each.y.mean), all.map(each => names[each.procedure]));
  const labelled = names.every(name => name.length <= 14); // Longer names would cover one another, so they go in a legend.
  const error = (summary, procedure) => bars([summary.mean], [summary.mean - margin(summary)], [summary.mean + margin(summary)], faded(colourOf(procedure), 0.4));
  const traces = all.map(({ procedure, x, y }, i) => points(names[procedure], [x.mean], [y.mean], markerOf(procedure), {
    mode: labelled ? "markers+text" : "markers", text: [plain(names[procedure])], textposition: sides[i], hoverinfo: "x+y+name", cliponaxis: false, error_x: error(x, procedure), error_y: error(y, procedure),
  }));
  const rings = points("Unbeaten", unbeaten.map(each => each.x.mean), unbeaten.map(each => each.y.mean), { symbol: "circle-open", size: 18, color: GREY }, { hoverinfo: "skip", showlegend: false });
  const limits = (metric, draw) => about.objectives.filter(objective => objective.metric === metric).flatMap(objective => known([objective.at_least, objective.at_most])).map(value => draw(value));
  return {
    title: "The trade-off",
    caption: [all.length ? "Means, with 95% Monte Carlo intervals. A ring marks a procedure that no other beats on both means." : "One of these metrics has no values.", ...unique([across, up]).map(explain)],
    traces: all.length ? [rings, ...traces] : [],
    layout: { height: (names.length > 12 ? 520 : 400) + (labelled ? 0 : 12 * names.length), showlegend: !labelled, margin: { l: 10, r: 40, t: 20, b: 10 }, xaxis: metricAxis(across), yaxis: metricAxis(up), shapes: [...limits(across, upright), ...limits(up, level)] },
  };
}

// Warnings come before any answer. A long list is folded after its first few, which keeps the answer on the first screen.
function studyWarnings() {
  const shown = about.warnings.length > 4 ? 3 : 4;
  const rest = about.warnings.slice(shown);
  return [
    warnings(about.warnings.slice(0, shown)),
    rest.length > 0 && element("details", null, element("summary", { class: "warning" }, `${rest.length} more warnings`), warnings(rest)),
  ];
}

function answerSection() {
  [state.across, state.up] = [about.headline[1], about.headline[0]];
  const failures = () => {
    const troubled = everyone.filter(procedure => {
      const checks = row("diagnostics", procedure);
      return checks.failed_assessments > 0.05 * checks.assessments || checks.failed_updates > 0.05 * checks.years;
    });
    return warnings(troubled.length ? [`take care: ${inWords(troubled.map(procedure => names[procedure]))} often failed here and took the fallback. See "Whether to trust it".`] : []);
  };
  return section("answer", "The answer", studyWarnings(),
    view(() => [paragraph(`${state.stock}, ${state.scenario}${chosenCase().label ? `: ${chosenCase().label}` : ""}. Projected for ${chosenCase().years} years. ${chosenCase().measures ?? ""}`), failures()]),
    pair(
      view(() => [list(about.headline.slice(0, 3).map(verdict)), metricTable(about.headline)]),
      element("div", null, figure("trade-off", tradeOff), controls(selector("across", "Across", metricOptions), selector("up", "Up", metricOptions)))),
    about.objectives.length > 0 && view(objectivesView),
    element("details", null, element("summary", null, "Every metric"), view(() => metricTable([...metrics.keys()]))));
}
