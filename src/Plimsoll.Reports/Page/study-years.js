// The stock through the years: trajectories, risk, the Kobe plot, every scenario, and decades.
const BANDS = "The line is the median, and the bands hold 50% and 90% of replicates.";
const FLOWS = ["landings", "dead_discards", "recruits"];

// The first year is counted as in the tables.
function fan(name, first, quantiles, style) {
  const years = range(yearOf(first), quantiles.median.length);
  return [
    ...band(`${name}, 90%`, years, quantiles.q05, quantiles.q95, faded(style.color, 0.13)),
    ...band(`${name}, 50%`, years, quantiles.q25, quantiles.q75, faded(style.color, 0.25)),
    line(name, years, quantiles.median, style, { showlegend: false }),
  ];
}

const historyOf = (quantity, position) => group("history-timeseries", 0, quantity, position);
const historyFan = quantity => fan("History", 1 - chosenCase().historical_years, historyOf(quantity), { color: GREY, width: 2 });

// Older results have only the ratios.
function inScale(amount, ratio) {
  return state.scale !== "msy" && hasScale(chosenCase()) && historyOf(amount) ? amount : ratio;
}

// The target and the limits, on the scale of one quantity. Where they differ among replicates, each is the median.
function referenceLevels(quantity, position = chosen()) {
  const TARGET = { color: "#00785a", dash: "dash", width: 1.4 };
  const TRIGGER = { color: "#b07a00", dash: "dashdot", width: 1.4 };
  const LIMIT = { color: "#b3261e", dash: "dot", width: 1.8 };
  const typical = packed("reference-points", position);
  if (quantity === "f_fmsy") return [{ name: "F_MSY", value: 1, style: TARGET }];
  if (quantity === "catch_msy") return [{ name: "MSY", value: 1, style: TARGET }];
  if (quantity === "catch") return [{ name: "MSY", value: typical.msy, style: TARGET }];
  if (!quantity.startsWith("ssb")) return [];

  const { b_lim: stated, b_trigger: trigger, settings } = about.cases[position];
  const ofTarget = key => typical.ssb_msy * settings[`reference_points.${key}_over_ssb_msy`] || null;
  const limit = stated ?? ofTarget("limit") ?? ofTarget("msst");
  const limitName = stated || ofTarget("limit") ? "Limit: B_lim" : "Minimum stock size";
  const scale = { ssb: 1, ssb_ssb0: typical.ssb0, ssb_ssbmsy: typical.ssb_msy }[quantity];
  const target = quantity === "ssb_ssb0" ? typical.ssbmsy_ssb0 : typical.ssb_msy / scale;
  const isTriggerTheTarget = Math.abs(trigger / typical.ssb_msy - 1) < 1e-6;
  return [
    !isTriggerTheTarget && { name: "Target: SSB_MSY", value: target, style: TARGET },
    trigger && { name: "B_trigger", value: trigger / scale, style: TRIGGER },
    limit
      ? { name: limitName, value: limit / scale, style: LIMIT }
      : { name: "Half of SSB_MSY", value: target / 2, style: LIMIT },
  ].filter(Boolean);
}

function referenceLines(levels, first, last, more) {
  return levels.map(({ name, value, style }) =>
    line(name, [yearOf(first), yearOf(last)], [value, value], style, { hoverinfo: "y+name", ...more }),
  );
}

function levelsInWords(quantity) {
  if (!referenceLevels(quantity).some(each => each.name === "Half of SSB_MSY")) return null;
  return "The stock states no limit (b_lim), so half of SSB_MSY, a common one, is drawn.";
}

function trajectory(quantity) {
  const { years, procedures, historical_years: past } = chosenCase();
  const procedure = state.procedure;
  const [future, history] = [group("timeseries", procedure, quantity), historyOf(quantity)];
  if (!future || !history) return null;

  // The projection starts from history's last year, so that the two join.
  const joinedUp = Object.fromEntries(Object.entries(future).map(([name, values]) => [name, [history[name].at(-1), ...values]]));
  const { settings } = procedures[procedure];
  const hasOwnSchedule = Object.keys(settings).some(key => /^clauses\..*\.interval$/.test(key));
  const interval = hasOwnSchedule ? 1 : procedures[procedure].interval || years;
  const firstDecided = 1 + (chosenCase().fixed_years ?? 0);
  const assessed =
    interval > 1
      ? range(1, years)
          .filter(year => year >= firstDecided && (year - firstDecided) % interval === 0)
          .map(yearOf)
      : [];
  const singles = known([1, 2, 3].map(replicate => group("examples", procedure, replicate)?.[quantity])).map((values, i) =>
    line(
      i ? `Replicate ${i + 1}` : "Single replicates",
      range(yearOf(1), years),
      values,
      { color: faded("#1c2733", 0.45), width: 0.8 },
      { showlegend: i === 0 },
    ),
  );
  const levels = referenceLevels(quantity);

  // A collapsed stock's F would flatten everything else.
  const highest = name => Math.max(...future[name], ...history[name]);
  const top = Math.max(Math.min(highest("q95"), 2.5 * highest("q75")), ...levels.map(each => 1.2 * each.value));
  const marks = { symbol: "triangle-up", size: 7, color: "#1c2733" };
  return {
    title: `${QUANTITIES[quantity][0]} under ${quoted(procedure)}`,
    caption: known([QUANTITIES[quantity][1], "Grey is history.", BANDS, levelsInWords(quantity)]).join(" "),
    traces: [
      ...historyFan(quantity),
      ...fan(names[procedure], 0, joinedUp, { color: colourOf(procedure), width: 2.5 }),
      ...referenceLines(levels, 1 - past, years),
      ...singles,
      ...(assessed.length > 0
        ? [
            points(
              "Assessments due",
              assessed,
              assessed.map(() => 0),
              marks,
              { cliponaxis: false, hoverinfo: "x+name" },
            ),
          ]
        : []),
    ],
    layout: {
      showlegend: true,
      xaxis: { ...yearAxis(yearTitle()), range: [yearOf(1 - past), yearOf(years)] },
      yaxis: axis(quantityTitle(quantity), { range: [0, 1.03 * top] }),
      shapes: [upright(yearOf(0), "dot")],
    },
  };
}

// With many procedures, the chosen one stands out from the rest.
function procedureLine(procedure, values, more) {
  const isMuted = isCrowded && procedure !== state.procedure;
  const width = isCrowded ? (isMuted ? 1 : 3.5) : 1.7;
  const style = {
    opacity: isMuted ? 0.55 : 1,
    legendgroup: `p${procedure}`,
    meta: plain(names[procedure]),
    hovertemplate: "%{x}: %{y}<extra>%{meta}</extra>",
  };
  return line(inLegend(procedure), range(yearOf(1), values.length), values, lineOf(procedure, width), { ...style, ...more });
}

function risk() {
  if (!group("risk", 0) || !metrics.get("ices_risk")?.risk_period) return null;
  const bounds = about.objectives.filter(objective => objective.metric === "ices_risk").flatMap(boundsOf);
  const period = metrics.get("ices_risk").risk_period;
  const [first, last] = [period.first, period.last ?? chosenCase().years].map(year => (year < 1000 ? yearOf(year) : year));
  const judged = {
    type: "rect",
    yref: "paper",
    x0: first,
    x1: last,
    y0: 0,
    y1: 1,
    fillcolor: faded(GREY, 0.1),
    line: { width: 0 },
    layer: "below",
  };
  const key = `The share of replicates below the limit in each year. ICES's risk is the highest from ${first} to ${last}, which are shaded.`;
  return {
    title: "The chance of being below B_lim",
    caption: [key, bounds.length > 0 && "The dashed line is the objective.", TAG_KEY],
    traces: everyone.map(procedure => procedureLine(procedure, group("risk", procedure).p_below_b_lim)),
    layout: {
      showlegend: true,
      xaxis: yearAxis(yearTitle()),
      yaxis: fromZero("Chance", { tickformat: "~%" }),
      shapes: [judged, ...bounds.map(y => level(y))],
    },
  };
}

// The panels share one scale. Many scenarios take several figures, so that each fits on a page.
const SCENARIOS_A_FIGURE = 9;

function everyScenario(some, width) {
  const quantity = group("timeseries", 0, state.gridQuantity) ? state.gridQuantity : "ssb_ssbmsy";
  const medianOf = (procedure, scenario) => group("timeseries", procedure, quantity, caseOf(state.stock, scenario)).median;
  const levelsOf = scenario => referenceLevels(quantity, caseOf(state.stock, scenario));
  const topOf = scenario =>
    Math.max(
      ...everyone.map(procedure => Math.max(...medianOf(procedure, scenario))),
      ...levelsOf(scenario).map(each => each.value),
    );
  const top = 1.08 * Math.max(...scenarios.map(topOf));
  const yaxis = axis(quantityTitle(quantity), { range: [0, top || 1], minexponent: 6 });
  const { layout, axes } = panels(some.map(scenarioName), width, {
    narrowest: isOnPaper() ? 180 : 250,
    height: 150,
    left: unitsOf(quantity) ? 104 : 62,
    xaxis: yearAxis(yearTitle()),
    yaxis,
  });
  const traces = some.flatMap((scenario, i) => {
    const inPanel = { ...axes[i], showlegend: i === 0 };
    const years = medianOf(0, scenario).length;
    return [
      ...everyone.map(procedure =>
        procedureLine(procedure, medianOf(procedure, scenario), {
          ...inPanel,
          meta: plain(`${scenarioName(scenario)}: ${names[procedure]}`),
        }),
      ),
      ...referenceLines(levelsOf(scenario), 1, years, inPanel),
    ];
  });
  const isUnsaved = scenario => FLOWS.includes(quantity) && known(medianOf(0, scenario)).length === 0;
  const unsaved = some.some(isUnsaved) && "A panel is empty where some replicates were saved without this quantity.";
  return {
    title: `Every procedure${scenarios.length > 1 ? " and scenario" : ""}: ${stockName(state.stock)}`,
    caption: [`${QUANTITIES[quantity][1]} Each line is a procedure's median.`, unsaved, TAG_KEY],
    traces,
    layout: { ...layout, showlegend: true },
  };
}

function periods() {
  const [quantity, years] = [state.periodQuantity, chosenCase().years];
  const labels = chunks(range(1, years), 10).map(decade => `${yearOf(decade[0])}–${yearOf(decade.at(-1))}`);
  if (known(group("periods", 0, quantity).median).length === 0 && FLOWS.includes(quantity)) {
    return { title: "By decade", caption: "Some of these replicates were saved without this quantity." };
  }
  const shown = isCrowded ? unique([state.procedure, ids.indexOf(about.baseline)]) : everyone;
  const traces = shown.map(procedure => {
    const { q05, q25, median, q75, q95 } = group("periods", procedure, quantity);
    const box = { lowerfence: q05, q1: q25, median, q3: q75, upperfence: q95 };
    return { type: "box", name: plain(names[procedure]), x: labels, ...box, line: { color: colourOf(procedure), width: 1.2 } };
  });
  const order = isCrowded ? "The chosen procedure stands beside the study's baseline." : "Procedures are in the legend's order.";
  return {
    title: "By decade",
    caption: `${QUANTITIES[quantity][1]} Each replicate gives its mean for the decade; boxes hold 50% of them and whiskers 90%. ${order}`,
    traces,
    layout: {
      boxmode: "group",
      showlegend: true,
      xaxis: axis(hasCalendar() ? "Years" : "Projected years", {
        type: "category",
        tickangle: labels.length > 5 ? "auto" : 0,
        tickfont: { size: 10 },
      }),
      yaxis: fromZero(quantityTitle(quantity)),
      shapes: ["catch", ...FLOWS].includes(quantity) ? [] : [level(quantity === "aavy" ? 0.2 : 1)],
    },
  };
}

function kobe() {
  const lastDecade = (procedure, quantity) =>
    Object.fromEntries(Object.entries(group("periods", procedure, quantity)).map(([name, values]) => [name, values.slice(-1)]));
  const all = everyone.map(procedure => ({
    procedure,
    ssb: lastDecade(procedure, "ssb_ssbmsy"),
    f: lastDecade(procedure, "f_fmsy"),
  }));
  const edge = side =>
    Math.max(2, ...all.map(each => 1.15 * each[side].median[0]), ...all.map(each => Math.min(4, 1.05 * each[side].q75[0])));
  const [right, top] = [edge("ssb"), edge("f")];
  const error = ({ median, q25, q75 }, procedure) => bars(median, q25, q75, faded(colourOf(procedure), 0.4));
  const key =
    "Medians, with bars that hold 50% of replicates. The lower right is healthy; the upper left is overfished, with overfishing.";
  return {
    title: "Kobe plot of the last decade",
    caption: [key, TAG_KEY],
    traces: all.map(({ procedure, ssb, f }) =>
      points(pointName(procedure), ssb.median, f.median, markerOf(procedure), {
        error_x: error(ssb, procedure),
        error_y: error(f, procedure),
        cliponaxis: false,
      }),
    ),
    labels: all.map(({ procedure, ssb, f }) => pointLabel(procedure, ssb.median[0], f.median[0])),
    layout: {
      height: isCrowded ? 420 : 310,
      showlegend: !namesFitBeside && !isCrowded,
      xaxis: axis("SSB/SSB_MSY", { range: [0, right] }),
      yaxis: axis("F/F_MSY", { range: [0, top] }),
      shapes: kobeZones(right, top),
    },
  };
}

function yearsSection() {
  const isScaled = about.cases.some(hasScale) && historyOf("ssb") !== null;
  const amounts = isScaled ? ["ssb", "catch"] : [];
  const scales = [
    ["own", "In the stock's units"],
    ["msy", "Relative to MSY"],
  ];
  const inGrid = ["ssb_ssbmsy", "ssb_ssb0", ...amounts, "f_fmsy", "relative_yield", "catch_msy"].filter(quantity =>
    historyOf(quantity),
  );
  const flows = FLOWS.filter(quantity => group("periods", 0, quantity));
  const byYear = [...inGrid, ...flows];
  const byDecade = ["ssb_ssbmsy", "f_fmsy", "catch", "catch_msy", "aavy", ...flows];
  return section(
    "years",
    "Through the years",
    view(() => paragraph(`${caseName()}.`)),
    controls(procedureSelector(), isScaled && selector("scale", "Amounts", scales)),
    pair(
      figure("ssb", () => trajectory(inScale("ssb", "ssb_ssbmsy"))),
      figure("yield", () => trajectory(inScale("catch", "catch_msy"))),
      figure("depletion", () => trajectory("ssb_ssb0")),
      figure("f", () => trajectory("f_fmsy")),
      figure("kobe", kobe),
      figure("risk", risk),
    ),
    controls(selector("gridQuantity", "Quantity", quantityOptions(byYear)), isCrowded && procedureSelector()),
    chunks(scenarios, SCENARIOS_A_FIGURE).map((some, i) =>
      figure(i === 0 ? "grid" : `grid-${i + 1}`, width => everyScenario(some, width)),
    ),
    controls(selector("periodQuantity", "Quantity", quantityOptions(byDecade))),
    figure("periods", periods),
  );
}
