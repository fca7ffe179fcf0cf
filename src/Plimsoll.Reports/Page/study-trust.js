// The stock itself, the checks on the simulation, and how it was made.
const INK = { color: "#1c2733", width: 2 };

function stockSection() {
  const schedules = () => {
    const { age, maturity, vulnerability } = chosenCase().at_age;
    return {
      title: "Maturity and vulnerability", caption: "The share of fish that spawn, and how exposed each age is to fishing, in the first replicate. Where spawning output is given by age, maturity stands for that output over weight, relative to its highest.",
      traces: [line("Maturity", age, maturity, INK), line("Vulnerability", age, vulnerability, { ...INK, dash: "dash" })],
      layout: { xaxis: axis("Age (years)"), yaxis: fromZero("Fraction") },
    };
  };
  const growth = () => {
    const { age, weight, length } = chosenCase().at_age;
    return {
      title: "Growth", caption: "Of one fish in the first replicate, in the units of the stock's file.",
      traces: [line("Weight", age, weight, INK), ...(length ? [line("Length", age, length, { ...INK, dash: "dash" }, { yaxis: "y2" })] : [])],
      layout: { showlegend: true, xaxis: axis("Age (years)"), yaxis: fromZero("Weight"), yaxis2: fromZero("Length", { overlaying: "y", side: "right", showgrid: false }) },
    };
  };
  const history = quantity => () => ({
    title: `History of ${QUANTITIES[quantity][0]}`, caption: `${QUANTITIES[quantity][1]} The line is the median, and the bands hold 50% and 90% of replicates.`,
    traces: fan("History", chosenCase().first_projected_year - chosenCase().historical_years, group("history-timeseries", 0, quantity), GREY, INK),
    layout: { showlegend: false, xaxis: yearAxis(), yaxis: fromZero(QUANTITIES[quantity][0]), shapes: [level(1)] },
  });
  return section("stock", "The stock",
    pair(figure("schedules", schedules), figure("growth", growth), figure("history-ssb", history("ssb_ssbmsy")), figure("history-f", history("f_fmsy"))));
}

function checksView() {
  const checks = everyone.map(procedure => row("diagnostics", procedure));
  const share = (count, of) => (count ? `${format(count, 1)} (${percent(count / of, 1)})` : "0");
  const unsettled = procedure => [...metrics.keys()].filter(metric => row("settling", procedure, metric)?.settled === 0);
  const rows = checks.map((each, procedure) => [
    badge(procedure), share(each.failed_assessments, each.assessments), share(each.failed_checks, each.assessments),
    share(each.failed_updates, each.years), share(each.shortfall_years, each.years),
    share(each.capped_years, each.years), percent(each.rejected_share), unsettled(procedure).length ? `no (${unsettled(procedure).length})` : "yes",
  ]);
  const reasons = unique(checks.map(each => each.first_failure).filter(Boolean));
  return [
    table(["Procedure", "Failed assessments", "Fits that fail checks", "Failed updates", "Years of shortfall", "Capped years", "Draws rejected or bounded", "Medians settled"], rows),
    paragraph("A failure leaves the interim rule or the last limit in force. A production or length fit that fails its model's checks is used all the same. "
      + "A shortfall is a year in which the maximum F kept the catch below the limit. "
      + "A median has settled if it moved by under 5% over the last fifth of the replicates; the count is of those that haven't.", "note"),
    reasons.map(reason => paragraph(`First failure of ${inWords(names.filter((_, i) => checks[i].first_failure === reason))}: ${reason}.`, "note")),
    checks[0].redrawn_replicates > 0 && paragraph(`In ${checks[0].redrawn_replicates} of ${chosenCase().replicates} replicates, history was drawn again because no effort could reach the starting biomass.`, "note"),
  ];
}

function errorFigure(of, title, estimated) {
  const rows = everyone.map(procedure => ({ procedure, checks: row("diagnostics", procedure) }))
    .map(({ procedure, checks }) => ({ procedure, value: checks[`${of}_error_median`], low: checks[`${of}_error_q05`], high: checks[`${of}_error_q95`] }));
  const made = whiskers(`Error in estimated ${title}`, `${estimated}: the median, with whiskers that hold 90% of the fits.`,
    rows, axis("Estimate over truth, less 1", { tickformat: "+~%" }), 0);
  return made.traces.length ? made : { ...made, caption: `No procedure here estimates ${title}.` };
}

const estimationError = () => errorFigure("ssb", "biomass", "Each assessment's latest spawning biomass (a production model's vulnerable biomass) against the truth");
const sprError = () => errorFigure("spr", "SPR", "Each length-based SPR against the true one of that year's fishing");
const estimatesSpr = () => chosenCase().procedures.some(each => each.settings.rule?.includes("spr-"));

function settling() {
  const metric = state.settled;
  return {
    title: "Have the medians settled?", caption: ["The median as replicates are added. Lines that still move at the right call for more.", explain(metric)],
    traces: everyone.map(procedure => {
      const path = group("settling", procedure, metric);
      return line(names[procedure], path.replicates, path.median, lineOf(procedure, 1.6));
    }),
    layout: { height: 340 + 6 * names.length, showlegend: true, xaxis: axis("Replicates"), yaxis: metricAxis(metric) },
  };
}

function trustSection() {
  const chooser = controls(selector("settled", "Metric", metricOptions.filter(([metric]) => group("settling", 0, metric))));
  return section("trust", "Whether to trust it", view(checksView),
    pair(figure("estimation-error", estimationError), estimatesSpr() && figure("spr-error", sprError),
      element("div", null, figure("settling", settling), chooser)));
}

function methodSection() {
  const settings = all => Object.entries(all).map(([key, value]) => `${key} = ${value}`).join(", ");
  const described = ({ label, settings: all }) => label ?? settings({ rule: all.rule, interval: all.interval, interim: all.interim });
  return section("method", "How it was made",
    view(() => [
      paragraph(`Plimsoll ${about.version}, seed ${about.seed}, ${chosenCase().replicates} replicates. Every procedure met the same recruitments and observation errors. `
        + "The tables beside this page hold the numbers, and run.json the whole study."),
      table(["Procedure", "What it is"], chosenCase().procedures.map((procedure, i) => [badge(i), described(procedure)]), 2),
      element("details", null, element("summary", null, "Every setting"),
        table(["Setting", "Value"], Object.entries(chosenCase().settings), 2),
        table(["Procedure", "Settings"], chosenCase().procedures.map((procedure, i) => [badge(i), settings(procedure.settings)]), 2)),
    ]));
}
